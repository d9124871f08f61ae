//! Browses a table of a million rows in SQLite, reading only the rows that come into view.
//!
//! `cargo run --example sqlite` writes `parts.svg`.

use std::time::Duration;

use hyperbolic_core::{Canvas, Event, Navigator};
use hyperbolic_layout::{LazyTree, WedgeOptions};
use hyperbolic_render_svg::Renderer;
use rusqlite::Connection;

const SCHEMA: &str = "
    CREATE TABLE part (id INTEGER PRIMARY KEY, parent INTEGER, name TEXT);
    WITH RECURSIVE ids(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM ids WHERE id < 1000000)
    INSERT INTO part SELECT id, (id + 4) / 6, 'part ' || id FROM ids;
    CREATE INDEX by_parent ON part (parent);";

struct Parts(Connection);

impl LazyTree for Parts {
    type Node = (i64, String);
    type Error = rusqlite::Error;

    fn root(&mut self) -> Self::Node {
        (1, "machine".to_owned())
    }

    fn children(&mut self, (id, _): &Self::Node) -> rusqlite::Result<Vec<Self::Node>> {
        let mut query =
            self.0.prepare_cached("SELECT id, name FROM part WHERE parent = ? ORDER BY id")?;
        query.query_map([id], |row| Ok((row.get(0)?, row.get(1)?)))?.collect()
    }

    fn child_count(&mut self, (id, _): &Self::Node) -> rusqlite::Result<usize> {
        let count: u32 = self
            .0
            .prepare_cached("SELECT count(*) FROM part WHERE parent = ?")?
            .query_row([id], |row| row.get(0))?;
        Ok(count as usize)
    }

    fn label(&mut self, (_, name): &Self::Node) -> String {
        name.clone()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // An empty name gives a temporary database on disk.
    let database = Connection::open("")?;
    database.execute_batch(SCHEMA)?;

    let mut browser = WedgeOptions::new().lazy_navigator(Parts(database), Canvas::default());
    (0..4).for_each(|second| _ = browser.handle(Event::Child, Duration::from_secs(second)));
    let frame = browser.frame(Duration::from_secs(10));
    if let Some((label, error)) = browser.take_errors().pop() {
        return Err(format!("cannot read below {label}: {error}").into());
    }
    std::fs::write("parts.svg", Renderer::new().scene(browser.hierarchy(), &frame).to_svg())?;
    println!(
        "wrote parts.svg at {}, holding {} of 1,000,000 rows",
        browser.hierarchy().label(frame.focus),
        browser.held()
    );
    Ok(())
}
