//! Bills of materials, and the list of pipdeptree.

use crate::{assert_attributes, assert_refused, assert_silent, assert_warned, read};

fn cyclonedx(components: &str, dependencies: &str) -> String {
    format!(
        r#"{{"bomFormat":"CycloneDX","metadata":{{"component":{{"bom-ref":"r","name":"app"}}}},
        "components":[{components}],"dependencies":[{dependencies}]}}"#
    )
}

fn spdx(relationships: &[[&str; 3]]) -> String {
    let packages =
        ["app", "a", "b"].map(|name| format!(r#"{{"SPDXID":"{name}","name":"{name}"}}"#));
    let relationship = |[from, kind, to]: &[&str; 3]| {
        format!(
            r#"{{"spdxElementId":"{from}","relationshipType":"{kind}","relatedSpdxElement":"{to}"}}"#
        )
    };
    let relationships: Vec<String> = relationships.iter().map(relationship).collect();
    format!(
        r#"{{"spdxVersion":"SPDX-2.3","SPDXID":"doc","documentDescribes":["app"],"packages":[{}],"relationships":[{}]}}"#,
        packages.join(","),
        relationships.join(",")
    )
}

#[test]
fn a_component_hangs_from_what_needs_it_or_else_from_what_holds_it() {
    let components = r#"{"bom-ref":"a","group":"@s","name":"a","version":"1.10","components":[{"name":"part"}],
        "licenses":[{"license":{"id":"MIT"}},{"license":{"name":"Own"}}]},
        {"bom-ref":"b","group":"org.x","name":"b","licenses":[{"expression":"MIT OR ISC"}]},{"name":"loose"}"#;
    let text = cyclonedx(
        components,
        r#"{"ref":"r","dependsOn":["a"]},{"ref":"a","dependsOn":["b","b"]},{"ref":"b"}"#,
    );
    assert_silent(&[(&text, "app(@s/a(b,part),loose)")]);
    let document = read("input", text);
    assert_eq!(document.summary().links, 0);
    assert_attributes(
        &document,
        &[
            ("a", "license", "MIT, Own"),
            ("a", "version", "1.10"),
            ("b", "license", "MIT OR ISC"),
            ("b", "group", "org.x"),
        ],
    );
}

#[test]
fn what_a_bill_does_not_say_is_a_warning_and_a_contradiction_an_error() {
    let one = r#"{"bom-ref":"a","name":"a"}"#;
    assert_warned(&[
        (&cyclonedx(one, ""), "app(a)", "does not say which package needs which"),
        (&cyclonedx(one, r#"{"ref":"a","dependsOn":["x"]}"#), "app(a(x))", "\"x\" has no entry"),
        (&cyclonedx(&format!("{one},{one}"), r#"{"ref":"r","dependsOn":["a"]}"#), "app(a)", ""),
    ]);
    let twice = cyclonedx(&format!(r#"{one},{{"bom-ref":"a","name":"b"}}"#), "");
    assert_refused(
        "bom",
        &[(&twice, ", line 2, column 50: the id \"a\" belongs to an earlier package")],
    );
}

#[test]
fn a_relationship_of_spdx_may_be_stated_from_either_end() {
    let chain = "app(a(b))";
    assert_silent(&[
        (
            &spdx(&[
                ["app", "DEPENDS_ON", "a"],
                ["b", "DEV_DEPENDENCY_OF", "a"],
                ["b", "DEPENDS_ON", "NONE"],
            ]),
            chain,
        ),
        (
            &spdx(&[["app", "CONTAINS", "a"], ["app", "CONTAINS", "b"], ["a", "STATIC_LINK", "b"]]),
            chain,
        ),
        (
            &format!(
                r#"{{"sbom":{}}}"#,
                spdx(&[["a", "CONTAINED_BY", "app"], ["b", "BUILD_TOOL_OF", "a"]])
            ),
            chain,
        ),
    ]);
    let text = spdx(&[["app", "DEPENDS_ON", "a"], ["b", "VARIANT_OF", "a"]]);
    assert_warned(&[(&text, "*(app(a),b)", "not drawn: \"VARIANT_OF\"")]);
}

#[test]
fn version_3_of_spdx_is_one_graph_of_elements() {
    let text = r#"{"@context":"https://spdx.org/rdf/3.0.1/spdx-context.jsonld","@graph":[
        {"type":"CreationInfo","@id":"_:c"},
        {"type":"SpdxDocument","spdxId":"d","rootElement":["s"]},
        {"type":"software_Sbom","spdxId":"s","rootElement":["p"]},
        {"type":"software_Package","spdxId":"q","name":"lib","software_packageVersion":"2"},
        {"type":"software_Package","spdxId":"p","name":"app"},
        {"type":"software_File","spdxId":"f","name":"lib.c"},
        {"type":"LifecycleScopedRelationship","from":"p","relationshipType":"dependsOn","to":["q"]},
        {"type":"Relationship","from":"q","relationshipType":"contains","to":["f"]},
        {"type":"Relationship","from":"q","relationshipType":"hasDeclaredLicense","to":["l"]}]}"#;
    assert_silent(&[(text, "app(lib(lib.c))")]);
    assert_attributes(&read("input", text), &[("lib", "version", "2")]);
}

#[test]
fn pipdeptree_joins_its_packages_by_their_normalised_names() {
    let text = r#"[{"package":{"key":"a-b","package_name":"A_b"},"dependencies":[{"key":"gone","installed_version":"?"}]},
        {"package":{"key":"top"},"dependencies":[{"key":"a_b"}]}]"#;
    assert_warned(&[(text, "top(A_b(gone))", "\"gone\" has no entry")]);
}
