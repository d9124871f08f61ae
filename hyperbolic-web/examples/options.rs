//! Prints `element/options.ts`, the layouts and the options in TypeScript.

use hyperbolic_tree::{Field, Layout, Options, Stage, ValueKind};

/// The element has attributes for the first two, takes its size from CSS, and has no use for the rest.
const LEFT_OUT: [&str; 7] = ["layout", "theme", "size", "scale", "unroll", "links", "links_of"];

fn main() {
    println!("// Made by scripts/build.js.\n");
    print_layouts();
    print_options();
}

fn print_layouts() {
    println!("/** A way to lay a tree out. */");
    println!("export type Layout = {};\n", one_of(&Layout::ALL.map(Layout::name)));
    println!("/** Each layout, with what a button calls it. */");
    println!("export const LAYOUTS: readonly (readonly [Layout, string])[] = [");
    for layout in Layout::ALL {
        println!("  [{:?}, {:?}],", layout.name(), layout.title());
    }
    println!("];\n");
}

fn print_options() {
    println!(
        "/** Each is the flag of `hyptree render` of the same name. Angles are in degrees. */"
    );
    println!("export interface Options {{");
    let is_offered = |field: &&Field| {
        !field.is_internal
            && !matches!(field.stage, Stage::Tree | Stage::WebPage)
            && !LEFT_OUT.contains(&field.name)
    };
    for field in Options::FIELDS.iter().filter(is_offered) {
        println!("  /**{} */\n  {}?: {};", field.help, camel_case(field.name), type_of(field));
    }
    println!("}}");
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or(name).to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

fn one_of(names: &[&str]) -> String {
    format!("\"{}\"", names.join("\" | \""))
}

fn type_of(field: &Field) -> String {
    match (field.kind)() {
        ValueKind::Switch => "boolean".to_owned(),
        ValueKind::Number => "number".to_owned(),
        ValueKind::Angles => "readonly [number, number, number]".to_owned(),
        ValueKind::Numbers => "readonly number[]".to_owned(),
        ValueKind::TextByColumn => "Readonly<Record<string, string>>".to_owned(),
        ValueKind::List => "readonly string[]".to_owned(),
        ValueKind::Choice(names) => one_of(&names),
        ValueKind::ChoiceByColumn(names) => format!("Readonly<Record<string, {}>>", one_of(&names)),
        _ => "string".to_owned(),
    }
}
