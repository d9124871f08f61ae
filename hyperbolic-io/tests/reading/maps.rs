//! The mind maps of FreeMind and Freeplane.

use hyperbolic_io::Format;

use crate::{assert_attributes, assert_silent, assert_warned, read};

const MAP: &str = r##"<map version="freeplane 1.9.0">
<node TEXT="Two&#xa;lines&nbsp;here" ID="top" COLOR="#990000" LINK="https://x.org">
 <hook NAME="MapStyle"><map_styles><stylenode TEXT="style"><arrowlink DESTINATION="top"/></stylenode></map_styles></hook>
 <node ID="rich"><richcontent TYPE="NODE"><html><head><style>p { margin: 0 }</style></head>
  <body><p>un<b>like</b>&nbsp;&amp;</p><ul><li>one</li><li>two<br/>three</li></ul></body></html></richcontent>
  <richcontent TYPE="NOTE"><html><body><p>Book early</p></body></html></richcontent>
  <attribute NAME="cost" VALUE="12"/><icon BUILTIN="idea"/><icon BUILTIN="help"/><arrowlink DESTINATION="old"/></node>
 <node ID="old" TEXT="&lt;html&gt;a&lt;i&gt;b&lt;/i&gt;&lt;br&gt;c"/>
 <node ID="clone" TREE_ID="old"/>
</node></map>"##;

#[test]
fn rich_text_becomes_plain_and_styles_are_no_nodes() {
    assert_silent(&[(MAP, "Two lines here(unlike & one two three,ab c,ab c)")]);
    assert_attributes(
        &read("input", MAP),
        &[
            ("top", "color", "#990000"),
            ("top", "url", "https://x.org"),
            ("top", "points to", ""),
            ("rich", "note", "Book early"),
            ("rich", "cost", "12"),
            ("rich", "icons", "idea, help"),
            ("rich", "points to", "ab c"),
        ],
    );
}

#[test]
fn what_is_encrypted_is_told_of() {
    assert_warned(&[(r#"<map><node TEXT="a" ENCRYPTED_CONTENT="xyz"/></map>"#, "a", "encrypted")]);
}

#[test]
fn other_xml_may_have_a_root_called_map() {
    assert_eq!(
        read("input", r#"<map version="1.0" name="a"><layer name="b"/></map>"#).format(),
        Format::Xml
    );
}
