//! From two figures to that of their comparison.

use hyperbolic_core::compare::{Comparing, Comparison, Matching};
use hyperbolic_core::style_attributes::WEIGHT;
use hyperbolic_core::text::same_but_for_case;

use super::Figure;
use crate::data::{Additions, Highlights, Shaping, SourceTree, Top};
use crate::{Error, Options, Stage};

/// The weight that turns growth off.
const NO_WEIGHT: &str = "none";

impl Figure {
    /// Also gives a figure of the comparison's tree, with the options of the one that that is made of.
    pub(crate) fn compare(
        &self,
        new: &Self,
        matching: Option<Matching>,
    ) -> Result<(Comparison, Self), Error> {
        let mut how = Comparing::default();
        let title = |figure: &Self, usual: &str| {
            Some(figure.name.clone()).filter(|it| !it.is_empty()).unwrap_or(usual.to_owned())
        };
        let titles = [title(self, how.titles[0]), title(new, how.titles[1])];
        (how.matching, how.titles) = (matching, titles.each_ref().map(String::as_str));
        #[cfg(feature = "read")]
        check_completeness([self, new], how.titles)?;

        let whole = [self, new].map(|figure| figure.shaped_by(&Options::default()));
        let is_by_tips = how.is_by_tips(whole.each_ref().map(Self::tree));
        how.matching = matching.or(is_by_tips.then_some(Matching::Tips));
        let [(old_cuts, _), (new_cuts, later_cuts)] =
            [0, 1].map(|side| parted_cuts(&whole[side], &whole[1 - side], is_by_tips));
        let sides = [whole[0].shaped_by(&old_cuts), whole[1].shaped_by(&new_cuts)];
        let mut warnings = Vec::new();
        for (side, title) in sides.iter().zip(&titles) {
            warnings.extend(side.check()?.iter().map(|it| format!("{title}: {it}")));
        }
        how.weights = weights(&sides);
        let mut comparison = sides[0].tree().compare(sides[1].tree(), &how)?;
        comparison.warnings.splice(0..0, warnings);

        let mut figure = sides[usize::from(!is_by_tips)].of_comparison(&comparison);
        figure.other_files.extend([self, new].into_iter().flat_map(Self::files));
        Ok((comparison, figure.name(titles.join(" and ")).changed(later_cuts)))
    }

    /// With the cuts of these options in place of its own, and no highlights.
    fn shaped_by(&self, options: &Options) -> Self {
        self.clone()
            .add(|it| (it.shaping, it.highlights) = (Shaping::new(options), Highlights::default()))
    }

    /// Without the options that have been spent on the inputs.
    fn of_comparison(&self, comparison: &Comparison) -> Self {
        let mut source = SourceTree::new(&comparison.tree).annotated(self.data.source.given());
        (source.weight, source.warnings) = (Some(WEIGHT.to_owned()), comparison.warnings.clone());
        source.columns.clone_from(&self.data.source.columns);
        let mut figure = self.clone().with_data(source, Top::default());
        figure.additions =
            Additions { lists: self.additions.lists.clone(), ..Additions::default() };
        figure
            .options
            .weight
            .take_if(|it| comparison.matched_by != Matching::Tips || it == NO_WEIGHT);
        figure.options = figure.options.only(|field| {
            field.name == "sort" || ![Stage::Data, Stage::Tree].contains(&field.stage)
        });
        figure
    }

    fn selects(&self, text: &str) -> bool {
        self.additions.lists.select(self.tree(), text).is_ok()
    }

    /// Whether a selection asks of a column, whose values may be what has changed.
    fn selects_by_value(&self, text: &str) -> bool {
        let column = text.split_once(['=', '!', '<', '>', '~']).map(|(column, _)| column.trim());
        column.is_some_and(|name| self.tree().find_column(name).is_ok())
            && !self.tree().has_name(text)
    }
}

/// Those that were asked for, or else the formats' own or their sizes, if they are of one kind.
fn weights(sides: &[Figure; 2]) -> Option<[&str; 2]> {
    let [old, new] = sides.each_ref().map(|side| {
        // A view that was saved from a comparison has the weight of its picture.
        let asked = side.options.weight.as_deref().filter(|name| *name != WEIGHT);
        Shaping::amount(side.tree(), asked.or(side.data.source.weight.as_deref()))
            .filter(|name| *name != NO_WEIGHT)
    });
    let [old_subject, new_subject] = sides.each_ref().map(|side| side.tree().records().subject());
    Some([old?, new?])
        .filter(|[old, new]| same_but_for_case(old, new) || old_subject == new_subject)
}

#[cfg(feature = "read")]
fn check_completeness(figures: [&Figure; 2], titles: [&str; 2]) -> Result<(), Error> {
    let [Some(old), Some(new)] = figures.map(|it| it.data.source.completeness.as_ref()) else {
        return Ok(());
    };
    let mut flaws = [old.flaw_beside(new), new.flaw_beside(old)].into_iter().zip(titles);
    flaws.try_for_each(|(flaw, title)| flaw.map_or(Ok(()), |it| Err(Error::input(it).at(title))))
}

/// A figure's cuts that are made before it is compared with an `other`, and those that are made after.
///
/// What is cut from only one would pass for added or removed. But what is dropped by its name should
/// count in no total, and a distance should be that of the tips that are kept.
fn parted_cuts(own: &Figure, other: &Figure, is_by_tips: bool) -> (Options, Options) {
    let (mut before, mut after) =
        (Options { sort: None, ..own.options.clone() }, Options::default());
    let is_in_both = |text: &str| own.selects(text) && other.selects(text);
    after.paths_to = before.paths_to.take_if(|it| !is_in_both(it));
    after.subtree = before.subtree.take_if(|it| !(is_by_tips && is_in_both(it)));
    after.keep = before
        .keep
        .as_mut()
        .map(|all| all.extract_if(.., |it| !(is_by_tips && is_in_both(it))).collect());
    if let Some(drops) = &mut before.drop {
        let is_by_value =
            |it: &str| !is_by_tips && (own.selects_by_value(it) || other.selects_by_value(it));
        after.drop = Some(
            drops
                .extract_if(.., |it| is_by_value(it) || !(own.selects(it) || other.selects(it)))
                .collect(),
        );
        drops.retain(|it| own.selects(it));
    }
    let has_supports = |figure: &Figure| figure.tree().column("support").is_some();
    before.min_support.take_if(|_| !has_supports(own) && has_supports(other));
    (before, after)
}
