//! Long work shows its stages on a terminal, and nowhere else.

use crate::{Desk, messages};

/// The input comes late, which makes the work long.
const SLOW: &str = r#"(sleep 1; cat t.txt) | "$HYPTREE" render - -o t.png"#;

#[test]
#[ignore = "needs util-linux's script, for a terminal"]
fn a_terminal_is_shown_each_stage_and_how_far_it_is() {
    let line = format!("TERM=xterm script -qec 'stty cols 80 rows 24; {SLOW}' /dev/null");
    let screen = String::from_utf8(Desk::new().shell(&line).stdout).unwrap();
    for stage in ["reading", "building the tree", "laying out", "painting", "compressing"] {
        let shown = screen.split_once(stage).and_then(|(_, rest)| rest.split('\r').next());
        assert!(shown.is_some_and(|bar| bar.contains('%')), "{stage}: {screen:?}");
    }
}

#[test]
fn a_script_is_shown_nothing() {
    let output = Desk::new().shell(SLOW);
    assert!(output.status.success() && output.stderr.is_empty(), "{}", messages(&output));
}
