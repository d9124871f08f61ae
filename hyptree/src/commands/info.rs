use hyperbolic_tree::hyperbolic_render_svg::{JsonText, printable};

use crate::args::{Reading, check_finite};
use crate::failure::Failure;
use crate::output::Output;

pub(super) fn run(reading: &Reading, json: bool) -> Result<(), Failure> {
    check_finite(reading.unroll() == Some(true), "counting")?;
    let (input, mut warner) = reading.read()?;
    let (document, figure) = (&input.document, input.fill(reading.figure()));
    warner.tell_of_join(&figure)?;
    let (summary, format) = (document.summary(), document.format());
    let counts = [
        ("nodes", summary.nodes),
        ("edges", summary.edges),
        ("links", summary.links),
        ("roots", summary.roots),
        ("leaves", summary.leaves),
        ("depth", summary.depth),
        ("max_children", summary.max_children),
    ];
    let details = document.details().filter(|(_, value)| !value.is_empty());
    let attributes: Vec<&str> = figure.tree().attribute_names().collect();
    Output::standard().write(|out| {
        if json {
            let counts: String = counts.iter().map(|(name, count)| format!(r#""{name}":{count},"#)).collect();
            let details: Vec<String> = details.map(|(name, value)| format!("{}:{}", JsonText(&name.replace(' ', "_")), JsonText(value))).collect();
            let (details, attributes, warnings) = (details.join(","), list(&attributes), list(document.warnings()));
            writeln!(out, r#"{{"format":"{format}",{counts}"details":{{{details}}},"attributes":[{attributes}],"warnings":[{warnings}]}}"#)?;
            return Ok(());
        }
        let mut lines = vec![("format".to_owned(), format.to_string())];
        lines.extend(details.map(|(name, value)| (name.to_owned(), value.to_owned())));
        lines.extend(counts.map(|(name, count)| (name.replace('_', " "), count.to_string())));
        lines.extend((!attributes.is_empty()).then(|| ("attributes".to_owned(), attributes.join(", "))));
        Ok(lines.iter().try_for_each(|(name, value)| writeln!(out, "{name:<14}{}", printable(value)))?)
    })
}

fn list(texts: &[impl AsRef<str>]) -> String {
    texts.iter().map(|text| JsonText(text.as_ref()).to_string()).collect::<Vec<String>>().join(",")
}
