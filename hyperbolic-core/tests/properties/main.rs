//! Geometry against closed forms, and trees and graphs against plain walks.

mod ball;
mod columns;
mod comparing;
mod comparing_tips;
mod cuts;
mod disk;
mod generate;
mod graph;
mod names;
mod packed;
mod ranges;
mod rooting;
mod selections;
mod text;
mod tree;
