//! Geometry against closed forms, and trees and graphs against plain walks.

mod ball;
mod columns;
mod disk;
mod generate;
mod graph;
mod names;
mod packed;
mod ranges;
mod text;
mod tree;
