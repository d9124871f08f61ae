//! What programmers' tools write: lock files, bills of materials and profiles.

use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::Format;

use super::{each, json, nested};

/// The tree as a file, if the format is one of these.
pub(super) fn write(format: Format, tree: &Tree) -> Option<String> {
    Some(match format {
        Format::CargoLock => cargo_lock(tree),
        Format::PackageLock => package_lock(tree),
        Format::CpuProfile => cpuprofile(tree),
        Format::Ncdu => ncdu(tree),
        Format::CycloneDx => cyclonedx(tree),
        Format::Spdx => spdx(tree),
        Format::PipDepTree => pipdeptree(tree),
        Format::Speedscope => speedscope(tree),
        _ => return None,
    })
}

/// Something for each child, with commas between.
fn children(tree: &Tree, node: NodeId, item: impl Fn(NodeId) -> String) -> String {
    tree.children(node).map(item).collect::<Vec<String>>().join(",")
}

/// A list in JSON, with an item for each node.
fn list(tree: &Tree, item: impl Fn(NodeId) -> String) -> String {
    let comma = |node: NodeId| if node == NodeId::ROOT { "" } else { ",\n" };
    format!("[{}]", each(tree, |node| comma(node).to_owned() + &item(node)))
}

/// Each package has one name, without spaces.
fn cargo_lock(tree: &Tree) -> String {
    let package = |node: NodeId| {
        let source =
            if node == NodeId::ROOT { "" } else { "source = \"registry+https://example.org\"\n" };
        let (name, needs) = (json(tree, node), children(tree, node, |child| json(tree, child)));
        format!(
            "\n[[package]]\nname = {name}\nversion = \"1.0.0\"\n{source}dependencies = [{needs}]\n"
        )
    };
    format!("version = 4\n{}", each(tree, package))
}

/// Each package has one name, and all are installed at the top.
fn package_lock(tree: &Tree) -> String {
    let entry = |node: NodeId| {
        let (name, needs) =
            (json(tree, node), children(tree, node, |child| json(tree, child) + ":\"1\""));
        let folder = if node == NodeId::ROOT {
            "\"\"".to_owned()
        } else {
            format!(",\"node_modules/{}", &name[1..])
        };
        format!("{folder}:{{\"name\":{name},\"version\":\"1.0.0\",\"dependencies\":{{{needs}}}}}\n")
    };
    format!("{{\"lockfileVersion\":3,\"packages\":{{\n{}}}}}", each(tree, entry))
}

fn cpuprofile(tree: &Tree) -> String {
    let call = |node: NodeId| {
        let (name, calls) = (json(tree, node), children(tree, node, |child| child.to_string()));
        let comma = if node == NodeId::ROOT { "" } else { "," };
        format!(
            "{comma}{{\"id\":{node},\"callFrame\":{{\"functionName\":{name}}},\"hitCount\":1,\"children\":[{calls}]}}\n"
        )
    };
    format!("{{\"nodes\":[\n{}]}}", each(tree, call))
}

fn ncdu(tree: &Tree) -> String {
    let open = |node: NodeId| {
        let entry = format!("{{\"name\":{},\"asize\":10,\"dsize\":512}}", json(tree, node));
        if tree.size(node) > 1 { format!("[{entry},") } else { entry }
    };
    let close = |node: NodeId| if tree.size(node) > 1 { "]" } else { "" }.to_owned();
    format!("[1,2,{{\"progname\":\"ncdu\"}},{}]", nested(tree, open, ",\n", close))
}

fn cyclonedx(tree: &Tree) -> String {
    let components =
        list(tree, |node| format!(r#"{{"bom-ref":"{node}","name":{}}}"#, json(tree, node)));
    let dependencies = list(tree, |node| {
        let needs = children(tree, node, |child| format!("\"{child}\""));
        format!(r#"{{"ref":"{node}","dependsOn":[{needs}]}}"#)
    });
    format!(
        r#"{{"bomFormat":"CycloneDX","components":{components},"dependencies":{dependencies}}}"#
    )
}

fn spdx(tree: &Tree) -> String {
    let packages =
        list(tree, |node| format!(r#"{{"SPDXID":"{node}","name":{}}}"#, json(tree, node)));
    let relationships = list(tree, |node| {
        let (kind, other) = match tree.parent(node) {
            Some(parent) => ("DEPENDENCY_OF", parent.to_string()),
            None => ("DESCRIBED_BY", "all".to_owned()),
        };
        format!(
            r#"{{"spdxElementId":"{node}","relationshipType":"{kind}","relatedSpdxElement":"{other}"}}"#
        )
    });
    format!(
        r#"{{"spdxVersion":"SPDX-2.3","SPDXID":"all","packages":{packages},"relationships":{relationships}}}"#
    )
}

fn pipdeptree(tree: &Tree) -> String {
    let about = |node: NodeId| format!(r#"{{"key":"{node}","package_name":{}}}"#, json(tree, node));
    list(tree, |node| {
        format!(r#"{{"package":{},"dependencies":[{}]}}"#, about(node), children(tree, node, about))
    })
}

/// Each node is a frame, which is open for one second more than its children are.
fn speedscope(tree: &Tree) -> String {
    let frames: Vec<String> =
        tree.nodes().map(|node| format!(r#"{{"name":{}}}"#, json(tree, node))).collect();
    let time = std::cell::Cell::new(0);
    let event = |kind: &str, node: NodeId| {
        format!(r#"{{"type":"{kind}","at":{},"frame":{node}}}"#, time.get())
    };
    let close = |node: NodeId| {
        time.set(time.get() + 1);
        format!(",\n{}", event("C", node))
    };
    let open =
        |node: NodeId| if node == NodeId::ROOT { "" } else { ",\n" }.to_owned() + &event("O", node);
    format!(
        r#"{{"shared":{{"frames":[{}]}},"profiles":[{{"type":"evented","unit":"seconds","events":[{}]}}]}}"#,
        frames.join(",\n"),
        nested(tree, open, "", close)
    )
}
