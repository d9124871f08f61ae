//! From two figures to that of their comparison.

use hyperbolic_core::compare::{Comparing, Comparison, Matching};
use hyperbolic_core::style_attributes::WEIGHT;

use super::Figure;
use crate::data::{Additions, Highlights, Shaping, SourceTree, Top};
use crate::{Error, Options, Stage};

impl Figure {
    /// Also gives a figure of the comparison's tree, with the options of the one that that is made of.
    pub(crate) fn compare(
        &self,
        new: &Self,
        matching: Option<Matching>,
    ) -> Result<(Comparison, Self), Error> {
        let titles = [(self, "the old tree"), (new, "the new tree")]
            .map(|(it, usual)| if it.name.is_empty() { usual } else { &it.name });
        #[cfg(feature = "read")]
        check_completeness([self, new], titles)?;
        let (sides, later_cuts) = cut_for_comparing([self, new]);
        let mut warnings = Vec::new();
        for (side, title) in sides.iter().zip(titles) {
            warnings.extend(side.check()?.iter().map(|it| format!("{title}: {it}")));
        }
        let mut how = Comparing::default();
        (how.matching, how.titles) = (matching, titles);
        how.weights =
            sides[0].weight_to_compare().zip(sides[1].weight_to_compare()).map(Into::into);
        let mut comparison = sides[0].tree().compare(sides[1].tree(), &how)?;
        comparison.warnings.splice(0..0, warnings);

        let is_of_old = comparison.matched_by == Matching::Tips;
        let (base, other) = if is_of_old { (&sides[0], new) } else { (&sides[1], self) };
        let mut source = SourceTree::new(&comparison.tree).annotated(base.data.source.given());
        (source.weight, source.warnings) = (Some(WEIGHT.to_owned()), comparison.warnings.clone());
        source.columns.clone_from(&base.data.source.columns);
        let mut figure = base.clone().with_data(source, Top::default());
        figure.other_files.extend(base.files().into_iter().chain(other.files()));
        figure.additions =
            Additions { lists: base.additions.lists.clone(), ..Additions::default() };
        let is_done = |name: &str, stage| {
            name == "weight" || stage == Stage::Data || (stage == Stage::Tree && name != "sort")
        };
        figure.options = figure.options.only(|field| !is_done(field.name, field.stage));
        Ok((comparison, figure.name(titles.join(" and ")).changed(later_cuts)))
    }

    /// The one that was asked for, or else the format's own, or else its sizes.
    fn weight_to_compare(&self) -> Option<&str> {
        match self.options.weight.as_deref().filter(|name| *name != WEIGHT) {
            Some("none") => None,
            asked => Shaping::amount(self.tree(), asked.or(self.data.source.weight.as_deref())),
        }
    }
}

#[cfg(feature = "read")]
fn check_completeness(figures: [&Figure; 2], titles: [&str; 2]) -> Result<(), Error> {
    let [Some(old), Some(new)] = figures.map(|it| it.data.source.completeness.as_ref()) else {
        return Ok(());
    };
    let flaws = [old.flaw_beside(new), new.flaw_beside(old)].into_iter().zip(titles);
    flaws
        .into_iter()
        .try_for_each(|(flaw, title)| flaw.map_or(Ok(()), |it| Err(Error::input(it).at(title))))
}

/// Both figures without what only the comparison can be asked for, and the cuts that are left for that.
fn cut_for_comparing(figures: [&Figure; 2]) -> ([Figure; 2], Options) {
    let mut later = Options::default();
    let reshaped = |figure: &Figure, options: &Options| {
        figure
            .clone()
            .add(|it| (it.shaping, it.highlights) = (Shaping::new(options), Highlights::default()))
    };
    if figures.iter().all(|figure| figure.data.source.check().is_ok()) {
        return (figures.map(Figure::clone), later);
    }
    let whole = figures.map(|figure| reshaped(figure, &Options::default()));
    let sides = [0, 1].map(|side| {
        let selects = |side: usize, text: &str| {
            whole[side].additions.lists.select(whole[side].tree(), text).is_ok()
        };
        let is_in_one = |text: &String| !(selects(0, text) && selects(1, text));
        let mut options = Options { sort: None, ..figures[side].options.clone() };
        later.subtree = options.subtree.take_if(|it| is_in_one(it));
        later.keep =
            options.keep.as_mut().map(|all| all.extract_if(.., |it| is_in_one(it)).collect());
        // There is no need to drop what only the other has.
        let absent = options.drop.as_mut().map(|all| all.extract_if(.., |it| !selects(side, it)));
        later.drop = absent.map(|all| all.filter(|it| !selects(1 - side, it)).collect());
        reshaped(&whole[side], &options)
    });
    (sides, later)
}
