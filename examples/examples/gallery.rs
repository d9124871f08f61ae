//! Makes the pictures of the README and the manual.
//!
//! `cargo run --release --example gallery` writes them to `docs/pictures`, or to a directory given.

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use cct_layout::{Arrangement, CctLayout, CctOptions};
use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{
    Canvas, Event, Frame, Links, Model, Navigator, NodeId, Rule, Spanning, Tour, Tree,
};
use hyperbolic_io::Reader;
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeOptions};
use hyperbolic_render_svg::{Animation, AnimationFormat, ColorBy, Renderer, Theme};
use hyperbolic_tree::{Figure, Layout};
use hyptree_examples::sample;

type Outcome = Result<(), Box<dyn Error>>;

struct Gallery {
    directory: PathBuf,
    renderer: Renderer,
}

impl Gallery {
    fn still(&mut self, name: &str, tree: &Tree, frame: Frame) -> Outcome {
        Ok(std::fs::write(
            self.directory.join(format!("{name}.svg")),
            self.renderer.scene(tree, &frame).to_svg(),
        )?)
    }

    fn film<N: Navigator>(
        &mut self,
        name: &str,
        tree: &Tree,
        stops: &[&str],
        start: impl FnMut() -> N,
    ) -> Outcome {
        let events = stops
            .iter()
            .map(|stop| tree.find(stop).map(Event::Focus))
            .collect::<Result<Vec<Event>, _>>()?;
        let (tour, mut file) = (
            Tour::new(events)
                .interval(Duration::from_millis(70))
                .pause(Duration::from_millis(1_400)),
            Vec::new(),
        );
        Animation::new(AnimationFormat::Gif).write(
            &mut file,
            &mut self.renderer,
            &tour,
            start,
            |_, _| {},
        )?;
        Ok(std::fs::write(self.directory.join(format!("{name}.gif")), file)?)
    }

    fn disks(&mut self, animals: &Tree, square: Canvas) -> Outcome {
        let view = WedgeLayout::new(animals).view();
        self.still("disk", animals, view.frame(Canvas::square(760)?))?;
        self.still(
            "focus",
            animals,
            view.clone().focus(animals.find("Carnivorans")?).frame(square),
        )?;
        self.still("leaf", animals, view.clone().focus(animals.find("Otter")?).frame(square))?;
        let calls = hyperbolic_io::read(sample("compiler.dot"))?;
        self.still("small", &calls, WedgeLayout::new(&calls).view().frame(square))?;
        self.still(
            "paper-rule",
            animals,
            WedgeOptions::new().rule(Rule::Paper).layout(animals).view().frame(square),
        )?;
        self.still(
            "klein",
            animals,
            view.clone().mapping(Mapping::new().model(Model::Klein).stretch(0.5)?).frame(square),
        )?;
        let two_foci = view.clone().focus(animals.find("Birds")?).second_focus(NodeId::ROOT)?;
        self.still("two-foci", animals, two_foci.frame(Canvas::new(1_200, 660)?))?;
        let small = Canvas::square(420)?;
        self.film("tour", animals, &["Mammals", "Primates", "Animals"], || view.navigator(small))
    }

    fn balls(&mut self, animals: &Tree, square: Canvas) -> Outcome {
        self.still("ball", animals, H3Layout::new(animals).view().frame(square))?;
        let calls = Reader::new()
            .spanning(Spanning::Heaviest)
            .read_path(sample("compiler.dot"))?
            .into_tree();
        let view =
            H3Layout::new(&calls).view().links(Links::Both).links_of(calls.find("report_error")?);
        self.still("calls", &calls, view.frame(square))?;
        let deep = Shape::Poisson(1.4).tree(20_000, 2)?;
        self.still("deep-ball", &deep, H3Layout::new(&deep).view().frame(square))?;
        let fan = Shape::Star.tree(55, 0)?;
        self.still(
            "hemisphere",
            &fan,
            H3Options::new().rule(Rule::Paper).layout(&fan).view().hemispheres(true).frame(square),
        )
    }

    fn lock_file(&mut self) -> Outcome {
        let packages = hyperbolic_io::read(sample("../../Cargo.lock"))?;
        self.still(
            "lock",
            &packages,
            WedgeLayout::new(&packages).view().frame(Canvas::square(900)?),
        )
    }

    fn figures(&self) -> Outcome {
        let open = |tree: &str, tables: &[&str]| {
            let figure = Figure::open(sample(tree))?.system_fonts(false);
            tables.iter().try_fold(figure, |figure, table| figure.metadata(sample(table)))
        };
        let (outbreak, clinic) =
            (open("outbreak.nwk", &["outbreak.tsv"])?, open("clinic.nwk", &["clinic.tsv"])?);
        let itol = ["itol/ranges.txt", "itol/wards.txt", "itol/growth.txt", "itol/stay.txt"];
        // 180 by 150 mm, and 7 points.
        let page = Canvas::new(680, 567)?;
        let printed = |figure: Figure| figure.size(page).font_size(7.0 / 0.75);

        let by_lineage = outbreak.clone().color_by("lineage");
        let clades = outbreak.midpoint(true).lengths("length").highlight("lineage").ring("growth");
        let clades = clades.bars("cases").range("growth", "-3,0,3").range("cases", "0,150");
        let genes = clinic.clone().ring("ward").ring("res*").title_of("res*", "resistance genes");
        let figures = [
            ("figure", by_lineage.clone().ring("region")),
            (
                "figure-dark",
                by_lineage.ring("growth").size_by("cases").focus("S0001").theme(Theme::Dark),
            ),
            ("figure-clades", printed(clades.clone())?),
            ("figure-part", printed(clades.keep("region=Asia"))?),
            ("figure-genes", printed(genes.color_by("none").support(true))?),
            ("figure-time", printed(clinic.lengths("date").highlight("strain"))?),
            ("figure-itol", printed(open("clinic.nwk", &itol)?)?),
            (
                "growth",
                open("monday.du", &[])?.diff(&open("friday.du", &[])?, None)?.figure().clone(),
            ),
        ];
        for (name, figure) in figures {
            figure.save(self.directory.join(format!("{name}.svg")))?;
        }
        Ok(())
    }

    /// The features of the papers that the other pictures do not show.
    fn variants(&self, square: Canvas) -> Outcome {
        let site = Figure::open(sample("site/site.xml"))?;
        let calls = Figure::open(sample("compiler.dot"))?;
        let menu = site.clone().layout(Layout::Cct).focus("Apples").alternate_colors(true);
        let figures = [
            ("unrolled", calls.unroll(true).focus("parse_expression").size(square)),
            ("icons", site.size(square)),
            ("proportions", menu.cylinder_width(130.0)?.child_scale(0.8)?),
        ];
        for (name, figure) in figures {
            figure.system_fonts(false).save(self.directory.join(format!("{name}.svg")))?;
        }
        Ok(())
    }

    fn cylinders(&mut self) -> Outcome {
        let site = hyperbolic_io::read(sample("site/site.xml"))?;
        let layout = CctLayout::new(&site);
        self.still(
            "cylinders",
            &site,
            layout.view().focus(site.find("Bramley")?).frame(layout.canvas()),
        )?;
        for (name, arrangement) in [("rows", Arrangement::Rows), ("ring", Arrangement::Ring)] {
            let layout = CctOptions::new().arrangement(arrangement).layout(&site);
            self.still(name, &site, layout.view().frame(layout.canvas()))?;
        }
        let small = Canvas::new(900, 280)?;
        self.film("cylinders", &site, &["Fruit", "Bramley", "Secateurs", "#0"], || {
            layout.view().navigator(small)
        })
    }
}

fn main() -> Outcome {
    let directory =
        std::env::args_os().nth(1).map_or_else(|| sample("../../docs/pictures"), PathBuf::from);
    let mut gallery = Gallery {
        directory,
        renderer: Renderer::new().system_fonts(false).icon_directory(sample("site")),
    };
    let (animals, square) = (hyperbolic_io::read(sample("animals.nwk"))?, Canvas::square(600)?);
    gallery.disks(&animals, square)?;
    gallery.balls(&animals, square)?;
    gallery.figures()?;
    gallery.variants(square)?;
    gallery.cylinders()?;
    gallery.lock_file()?;

    let million = Shape::RandomRecursive.tree(1_000_000, 3)?;
    gallery.renderer = Renderer::new().theme(Theme::Dark);
    gallery.still("million-ball", &million, H3Layout::new(&million).view().frame(square))?;
    gallery.renderer = Renderer::new().theme(Theme::Dark).color_by(ColorBy::Depth);
    gallery.still("million", &million, WedgeLayout::new(&million).view().frame(square))
}
