//! speedscope's own format, as py-spy, pyinstrument and rbspy write it. Its profiles share a list of
//! frames. Each has stacks with weights, or the times at which frames open and close.

use foldhash::{HashMap, HashMapExt};
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::plain_number;

use crate::build::calls::{self, Measure};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote, whole};
use crate::formats::generic::json::Value;
use crate::text::number;

/// The units of time, each with its length in seconds.
const TIMES: [(&str, f64); 4] =
    [("seconds", 1.0), ("milliseconds", 1e-3), ("microseconds", 1e-6), ("nanoseconds", 1e-9)];

pub(crate) fn is_profile(top: Value<'_>) -> bool {
    top.get("profiles").is_some() && top.get("shared").is_some_and(|it| it.get("frames").is_some())
}

#[derive(Default)]
struct Calls<'t> {
    tree: TreeBuilder,
    /// Each frame's name and file, with the number of the first that has those. py-spy has a frame
    /// for each line.
    frames: Vec<([&'t str; 2], u32)>,
    /// The row of each function under each caller.
    rows: HashMap<(Option<u32>, u32), u32>,
    /// The weight of each row alone.
    own: Vec<f64>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let mut calls = Calls { frames: frames(top), ..Calls::default() };
    calls.rows.reserve(calls.frames.len());
    let profiles: Vec<Value<'_>> = top.items_of("profiles").collect();
    let unit = profiles.first().map_or("", |profile| profile.text_of("unit"));
    for &profile in &profiles {
        let Some(scale) = scale(profile.text_of("unit"), unit) else {
            let message =
                format_args!("this profile does not count {}, and is left out", quote(unit));
            cx.warn_often("profiles in other units", profile.offset(), message);
            continue;
        };
        // Several profiles are most often the threads of one process.
        let thread = (profiles.len() > 1)
            .then(|| calls.add(cx, None, profile.offset(), name_and_file(profile)))
            .transpose()?;
        match profile.text_of("type") {
            "sampled" => calls.read_samples(cx, profile, thread, scale)?,
            "evented" => calls.read_events(cx, profile, thread, scale)?,
            other => {
                return at(profile.offset(), format!("{} is no type of profile", quote(other)));
            }
        }
    }
    let Calls { tree, own, .. } = calls;
    if own.is_empty() {
        return whole("it has no samples");
    }
    let (name, declaration) = match unit {
        "bytes" => (unit, Declaration::BYTES),
        "none" | "" => ("samples", Declaration::AMOUNT),
        _ => (unit, Declaration::AMOUNT),
    };
    cx.title = top.first_text(["name"]).map(|(_, name)| name.to_owned());
    calls::finish(cx, tree, vec![Measure { name, declaration, own }])
}

fn frames<'t>(top: Value<'t>) -> Vec<([&'t str; 2], u32)> {
    let listed = top.get("shared").into_iter().flat_map(|shared| shared.items_of("frames"));
    let mut frames: Vec<([&str; 2], u32)> = listed.map(name_and_file).zip(0..).collect();
    let mut functions: HashMap<[&str; 2], u32> = HashMap::with_capacity(frames.len());
    frames.iter_mut().for_each(|(key, first)| *first = *functions.entry(*key).or_insert(*first));
    frames
}

fn name_and_file(named: Value<'_>) -> [&str; 2] {
    ["name", "file"].map(|key| named.text_of(key))
}

/// What turns one unit into another, if they measure the same.
fn scale(from: &str, to: &str) -> Option<f64> {
    let seconds = |unit: &str| Some(TIMES.iter().find(|known| known.0 == unit)?.1);
    if from == to { Some(1.0) } else { Some(seconds(from)? / seconds(to)?) }
}

impl<'t> Calls<'t> {
    /// Adds a frame or a profile.
    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        offset: usize,
        [name, file]: [&str; 2],
    ) -> Parsed<usize> {
        cx.expand(offset, "text", name.len() + file.len())?;
        let row = cx.add(&mut self.tree, offset, parent, name)?;
        self.tree.records_mut().set_attribute(row, "file", file);
        self.own.push(0.0);
        Ok(row)
    }

    /// The row of the frame that `index` numbers, under a caller.
    fn call(
        &mut self,
        cx: &mut ReadContext<'_>,
        caller: Option<usize>,
        index: Value<'t>,
    ) -> Parsed<usize> {
        let listed =
            plain_number(index.text()).parse().ok().and_then(|index: usize| self.frames.get(index));
        let Some(&(frame, function)) = listed else {
            return at(index.offset(), format!("no frame has the number {}", quote(index.text())));
        };
        let key = (caller.map(|row| row as u32), function);
        if let Some(&row) = self.rows.get(&key) {
            return Ok(row as usize);
        }
        let row = self.add(cx, caller, index.offset(), frame)?;
        self.rows.insert(key, row as u32);
        Ok(row)
    }

    fn read_samples(
        &mut self,
        cx: &mut ReadContext<'_>,
        profile: Value<'t>,
        thread: Option<usize>,
        scale: f64,
    ) -> Parsed<()> {
        let (stacks, weights) = (profile.items_of("samples"), profile.items_of("weights"));
        if stacks.clone().count() != weights.clone().count() {
            return at(profile.offset(), "this profile does not have one weight for each sample");
        }
        // The frames of the last stack, with their rows. Most stacks start as the one before does.
        let mut last: Vec<(&str, usize)> = Vec::new();
        for (stack, weight) in stacks.zip(weights) {
            let shared =
                stack.items().zip(&last).take_while(|(it, old)| it.text() == old.0).count();
            last.truncate(shared);
            for index in stack.items().skip(shared) {
                let row = self.call(cx, last.last().map(|it| it.1).or(thread), index)?;
                last.push((index.text(), row));
            }
            let Some(amount @ 0.0..) = number(weight.text()) else {
                return at(weight.offset(), "this weight is negative, or not a number");
            };
            last.last()
                .map(|it| it.1)
                .or(thread)
                .into_iter()
                .for_each(|row| self.own[row] += scale * amount);
        }
        Ok(())
    }

    /// The time between two events is that of the innermost frame that is open.
    fn read_events(
        &mut self,
        cx: &mut ReadContext<'_>,
        profile: Value<'t>,
        thread: Option<usize>,
        scale: f64,
    ) -> Parsed<()> {
        let (mut open, mut before): (Vec<(Value<'t>, usize)>, f64) = (Vec::new(), f64::MIN);
        for event in profile.items_of("events") {
            let time = number(event.text_of("at")).filter(|&time| time >= before);
            let (Some(time), Some(index)) = (time, event.get("frame")) else {
                return at(
                    event.offset(),
                    "this event lacks its frame or its time, or is out of order",
                );
            };
            let innermost = open.last().map(|it| it.1);
            innermost.into_iter().for_each(|row| self.own[row] += scale * (time - before));
            before = time;
            if event.text_of("type") == "O" {
                open.push((index, self.call(cx, innermost.or(thread), index)?));
            } else if open.pop().is_none_or(|(opened, _)| opened.text() != index.text()) {
                return at(
                    event.offset(),
                    "this closes another frame than the last that was opened",
                );
            }
        }
        open.pop().map_or(Ok(()), |(index, _)| crate::error::unclosed(index.offset(), "frame"))
    }
}
