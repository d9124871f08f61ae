//! Runs the commands of the manual's pages of recipes and of figures, as they stand there.

use serde_json::Value;

use crate::{Desk, messages};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// Runs the commands under a heading, on a desk that `prepare` has been run on. Gives what they print.
#[track_caller]
fn follow(heading: &str, prepare: &str) -> (Desk, String) {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/recipes.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let commands = section.split("```").nth(1).unwrap().strip_prefix("sh\n").unwrap();
    let desk = Desk::new();
    let output = desk.shell(&format!(
        "set -e; cp -r '{ROOT}/examples/data/'* '{ROOT}/Cargo.lock' .\n{prepare}\n{commands}"
    ));
    assert!(output.status.success(), "{}", messages(&output));
    (desk, String::from_utf8(output.stdout).unwrap())
}

fn info(desk: &Desk, file: &str) -> Value {
    desk.lines(&format!("info {file} --json")).remove(0)
}

#[test]
fn one_clade_for_a_paper() {
    let (desk, _) = follow("One clade for a paper", "");
    let table = String::from_utf8(desk.read("outbreak.tsv")).unwrap();
    assert_eq!(info(&desk, "alder.nwk")["leaves"], table.matches("\tAlder\t").count());
    assert!(desk.read("alder.pdf").starts_with(b"%PDF"));
}

#[test]
fn files_over_a_megabyte_without_a_folder() {
    let prepare = "mkdir -p project/target project/art project/src; cd project; echo > src/a.rs
        for file in target/app art/logo.psd; do head -c 2000000 /dev/zero > $file; done; cd ..";
    let (desk, printed) = follow("Files over 1 MB", prepare);
    let words: Vec<&str> = printed.split_whitespace().collect();
    assert_eq!(words.join(" "), "project 2 MB art 2 MB logo.psd 2 MB");
    assert!(String::from_utf8(desk.read("large.svg")).unwrap().contains("logo.psd"));
}

#[test]
fn why_a_package_is_needed() {
    let (desk, printed) = follow("Why a package is needed", "");
    let names: Vec<&str> = printed.split_whitespace().collect();
    assert!(
        names.len() < 20 && ["hyptree", "eframe", "zbus"].iter().all(|it| names.contains(it)),
        "{printed}"
    );
    assert!(!String::from_utf8(desk.read("why.svg")).unwrap().contains("serde"));
}

#[test]
fn one_branch_for_a_colleague() {
    let (desk, _) = follow("One branch for a colleague", "");
    let table = String::from_utf8(desk.read("mammals.csv")).unwrap();
    assert!(
        table.starts_with("id,parent,name\n1,,Mammals\n")
            && table.contains("Orca")
            && !table.contains("Octopus")
    );
    assert_eq!(
        info(&desk, "mammals.csv")["leaves"],
        info(&desk, "animals.nwk --subtree Mammals")["leaves"]
    );
    assert!(!String::from_utf8(desk.read("mammals.html")).unwrap().contains("Molluscs"));
}

#[test]
fn every_figure_of_the_manual_is_made_by_its_command_with_no_warning() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/figures.md")).unwrap();
    let blocks: Vec<&str> = page.split("```").filter_map(|it| it.strip_prefix("sh\n")).collect();
    let (desk, commands) = (Desk::new(), blocks.concat());
    let output = desk.shell(&format!("set -e; cp -r '{ROOT}/examples/data/'* .\n{commands}"));
    assert!(
        output.status.success() && !messages(&output).contains("warning"),
        "{}",
        messages(&output)
    );
    assert_eq!(blocks.len(), page.matches("](pictures/").count());
}

#[test]
fn the_manual_has_the_start_of_the_report_that_its_comparison_prints() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/comparing.md")).unwrap();
    let block = |kind: &str| page.split("```").find_map(|it| it.strip_prefix(kind)).unwrap();
    let output = Desk::new().shell(&format!("cp '{ROOT}/examples/data/'*.du .\n{}", block("sh\n")));
    assert!(output.stdout.starts_with(block("text\n").as_bytes()), "{}", messages(&output));
}
