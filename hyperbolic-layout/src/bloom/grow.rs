//! Works out the bloom of one focus: first the arcs, then the levels, and last the places.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use super::course::Course;
use super::opened::{Beyond, Opened, Stance};
use super::relatives::{Relative, family_alone, narrow_focus, way_to_root, way_up};
use super::ring::Ring;
use super::shares::{Group, Shares};
use super::{Bloom, Extent, look};
use crate::WedgeOptions;
use crate::plan::Plan;
use crate::projection::USUAL_RADIUS;
use crate::rim::Rim;
use crate::rule::widest_half_angle;

/// The side branches of an ancestor are held in a ring if they have this arc.
const LEAST_RING_ARC: f64 = 0.5;
/// A family with this arc is much of the picture, and may stand in several rows.
const DOMINANT_ARC: f64 = 2.5;
/// The most of a branch's arc that is shared evenly, so that its weights still show.
const MOST_EVEN_IN_BRANCH: f64 = 0.25;
/// A chain winds if it has this arc and ends in no more than this many nodes. It bends as if it had
/// this many more links, so that a short one stays nearly straight, and at most this many in all.
const LEAST_WINDING_ARC: f64 = 0.6;
const WINDING_TIP: usize = 4;
const STIFFNESS: usize = 5;
const STIFFEST: usize = 20;
/// In a crowd, the nearest siblings of the way up get room for their names, in this part of the arc.
const NEIGHBOURS_PART: f64 = 0.7;

/// A family that is opened below the way up: its parent's place among the families, and its own
/// place among that one's children.
type Descent = (usize, usize);

pub(super) fn bloom(
    plan: &mut impl Plan,
    focus: NodeId,
    extent: Extent,
    options: &WedgeOptions,
) -> Bloom {
    load_chain(plan, focus, TAU);
    let mut way = match extent {
        _ if plan.rule().lengths().is_some() => way_to_root(plan, focus),
        Extent::Relatives => way_up(plan, focus),
        Extent::Family => family_alone(plan, focus),
    };
    if focus != NodeId::ROOT {
        narrow_focus(&mut way, 2.0 * options.widest_focus());
    }
    let top = way[way.len() - 1].node;
    let mut bloom = Bloom { focus, families: Vec::new(), places: Default::default(), top };
    let sides = open_way(plan, &way, options.is_to_scale, &mut bloom);
    let descents = open_branches(plan, &mut bloom);
    count_levels(&descents, &mut bloom.families);
    place_way(plan, &way, &sides, &mut bloom.families);
    for own in 0..bloom.families.len() {
        if let Some(&(parent, place)) = own.checked_sub(way.len()).map(|below| &descents[below]) {
            bloom.families[own].stance = stance_below(plan, &bloom, &bloom.families[parent], place);
        }
        let (family, count) = (&bloom.families[own], bloom.families[own].children.len());
        let places = 0..if count <= look::MOST_TABULATED { count } else { 0 };
        bloom.families[own].table = places.map(|place| bloom.target(plan, family, place)).collect();
    }
    bloom
}

fn stance_below(plan: &impl Plan, bloom: &Bloom, parent: &Opened, place: usize) -> Stance {
    let child =
        parent.table.get(place).copied().unwrap_or_else(|| bloom.target(plan, parent, place));
    let growth = child.distance.exp();
    let widest = if parent.course.is_sparing { look::WIDEST_IF_SPARING } else { look::WIDEST };
    let half_angle = widest_half_angle(child.sub_half_angle, growth as f32, widest);
    Stance::new(parent.stance.pose * Isometry::step(child.direction, growth), half_angle.into())
}

impl Bloom {
    fn open(
        &mut self,
        node: NodeId,
        children: NodeRange,
        shares: Shares,
        ring: Ring,
        is_ring: bool,
        course: Course,
    ) {
        let beyond = Beyond { levels: 1.0, tips: 1.0, radius: ring.radius };
        let (stance, rise) = (Stance::default(), None);
        self.places.insert(node, self.families.len());
        self.families.push(Opened {
            children,
            shares,
            ring,
            is_ring,
            course,
            beyond,
            stance,
            rise,
            table: Vec::new(),
        });
    }
}

/// Opens the focus and its ancestors, and gives the arcs that each has before and after the way.
fn open_way(
    plan: &impl Plan,
    way: &[Relative],
    is_to_scale: bool,
    bloom: &mut Bloom,
) -> Vec<[f64; 2]> {
    let (nodes, mut inside, mut sides) = (plan.nodes(), 0.0, Vec::new());
    for (level, &Relative { node, arc }) in way.iter().enumerate() {
        let (children, below) = (nodes.children(node), level.checked_sub(1).map(|it| way[it].node));
        let from = below.and_then(|below| children.place_of(below));
        let count = plan.size(node).saturating_sub(below.map_or(0, |below| plan.size(below)));
        let course = Course::start(plan, bloom.focus == NodeId::ROOT, count, is_to_scale);
        let is_ring = (from.is_none() || arc >= LEAST_RING_ARC) && plan.rule().lengths().is_none();
        let ring = match level {
            0 => Ring::for_all(nodes, &children, arc),
            _ if level == 1 || arc >= DOMINANT_ARC => Ring::for_siblings(nodes, &children, arc),
            _ => Ring::single(nodes, &children, arc),
        };
        let groups = match from {
            None => {
                // Any other focus was chosen for what it holds.
                let own = if node == NodeId::ROOT { plan.own_part(node) } else { 0.0 };
                let even = ring.even_part(children.len(), arc);
                all_children(nodes, node, arc, even, own, course).to_vec()
            }
            Some(place) => around(plan, &children, place, ring, arc, inside),
        };
        let before = groups
            .iter()
            .take_while(|group| Some(group.places.start) != from || group.places.is_empty());
        let before: f64 = before.map(|group| group.arc).sum();
        sides.push([before, (arc - before).max(0.0)]);
        bloom.open(
            node,
            children.clone(),
            Shares::new(plan, &children, groups),
            ring,
            is_ring,
            course,
        );
        inside += arc;
    }
    sides
}

/// All the children of a node as one group, between margins for the part that it weighs by itself.
fn all_children(
    nodes: &impl Hierarchy,
    node: NodeId,
    arc: f64,
    even: f64,
    own: f64,
    course: Course,
) -> [Group; 3] {
    let (even, count) = (even.min(course.most_even()), nodes.children(node).len());
    // The even part is for names, so the margins come out of the rest.
    let filled = 1.0 - own * (1.0 - even);
    let (margin, even) = (arc * (1.0 - filled) / 2.0, even / filled);
    let gap = if course.is_sparing { 0.0 } else { filled * winding_gap(nodes, node, arc) };
    [
        Group { places: 0..0, arc: margin + gap, even },
        Group { places: 0..count, arc: filled * arc - gap, even },
        Group { places: count..count, arc: margin, even },
    ]
}

/// A chain that is not folded has no use for a wide arc, and gives up a little at each link, always on
/// one side. So it winds over the disk, and does not run straight to the rim.
fn winding_gap(nodes: &impl Hierarchy, node: NodeId, arc: f64) -> f64 {
    let only_child =
        |&node: &NodeId| nodes.children(node).next().filter(|_| nodes.children(node).len() == 1);
    let chain = std::iter::successors(only_child(&node), only_child).take(look::LONGEST_CHAIN);
    let (links, end) = chain.fold((0, node), |(links, _), link| (links + 1, link));
    let winds = arc >= LEAST_WINDING_ARC
        && links > 0
        && (links == look::LONGEST_CHAIN || nodes.size(end) <= WINDING_TIP);
    if winds { arc / (links + STIFFNESS).min(STIFFEST) as f64 } else { 0.0 }
}

/// The groups of a family whose child at `place` has the arc `inside`, and the others `arc`.
fn around(
    plan: &impl Plan,
    children: &NodeRange,
    place: usize,
    ring: Ring,
    arc: f64,
    inside: f64,
) -> Vec<Group> {
    let count = children.len();
    let is_crowd = (count - 1) as f64 * ring.pitch() > arc;
    let reach = if is_crowd { (NEIGHBOURS_PART * arc / ring.pitch() / 2.0) as usize } else { 0 };
    let near = place.saturating_sub(reach)..(place + 1 + reach).min(count);
    let (far_count, far_arc) = (count - near.len(), arc - (near.len() - 1) as f64 * ring.pitch());
    let even = ring.even_part(far_count, far_arc);
    let weight = |places: &Range<usize>| {
        let span =
            plan.share_before(children, places.end) - plan.share_before(children, places.start);
        span.max(f64::MIN_POSITIVE * places.len() as f64)
    };
    let total = (weight(&(0..near.start)) + weight(&(near.end..count))).max(f64::MIN_POSITIVE);
    let far = |places: Range<usize>| {
        let by_count = places.len() as f64 / far_count.max(1) as f64;
        let part = even * by_count + (1.0 - even) * weight(&places) / total;
        let even = if part > 0.0 { even * by_count / part } else { 1.0 };
        Group { places, arc: far_arc * part, even }
    };
    let close =
        |places: Range<usize>| Group { arc: places.len() as f64 * ring.pitch(), places, even: 1.0 };
    vec![
        far(0..near.start),
        close(near.start..place),
        Group { places: place..place + 1, arc: inside, even: 0.0 },
        close(place + 1..near.end),
        far(near.end..count),
    ]
}

/// Opens, level by level, each branch off the way that has arc enough.
fn open_branches(plan: &mut impl Plan, bloom: &mut Bloom) -> Vec<Descent> {
    let mut descents = Vec::new();
    // Another rule's distances are its own. Those of branch lengths stay, whatever is opened.
    if !(plan.rule().is_adaptive() || plan.rule().is_in_proportion()) {
        return descents;
    }
    let (mut parent, mut wide) = (0, Vec::new());
    let mut left = [look::MOST_OPENED.saturating_sub(bloom.families.len()), look::MOST_ON_TRUNKS];
    while parent < bloom.families.len() {
        wide_branches(plan, &bloom.families[parent], &mut wide);
        for (place, node, arc) in wide.drain(..) {
            let Opened { children, shares, course, .. } = &bloom.families[parent];
            let share = plan.share_before(children, place + 1) - plan.share_before(children, place);
            let own = plan.nodes().parent(node).map_or(0.0, |parent| plan.own_part(parent));
            let course = course.to(plan, node, share * (1.0 - own), arc / shares.arc);
            let left = &mut left[usize::from(course.stride < look::TRUNK_STRIDE)];
            if *left == 0 || bloom.places.contains_key(&node) {
                continue;
            }
            load_chain(plan, node, arc);
            if !plan.nodes().children(node).is_empty() {
                open_branch(plan, node, arc, course, bloom);
                descents.push((parent, place));
                *left -= 1;
            }
        }
        parent += 1;
    }
    descents
}

/// Has a lazy tree load a family that has this arc, and any chain of only children below it.
fn load_chain(plan: &mut impl Plan, top: NodeId, arc: f64) {
    let mut next = plan.nodes().as_tree().is_none().then_some(top);
    for _ in 0..=look::LONGEST_CHAIN {
        let Some(node) = next.filter(|&it| plan.is_worth_loading(it, arc * USUAL_RADIUS)) else {
            return;
        };
        plan.load(node);
        let mut children = plan.nodes().children(node);
        next = children.next().filter(|_| children.is_empty());
    }
}

fn open_branch(plan: &impl Plan, node: NodeId, arc: f64, course: Course, bloom: &mut Bloom) {
    let (nodes, children) = (plan.nodes(), plan.nodes().children(node));
    let airy = (arc >= DOMINANT_ARC && plan.rule().is_adaptive())
        .then(|| Ring::airy(nodes, &children, arc))
        .flatten();
    let (ring, is_ring) =
        (airy.unwrap_or_else(|| Ring::single(nodes, &children, arc)), airy.is_some());
    let even = ring.even_part(children.len(), arc).min(MOST_EVEN_IN_BRANCH);
    let groups = all_children(nodes, node, arc, even, plan.own_part(node), course);
    let shares = Shares::new(plan, &children, groups);
    bloom.open(node, children, shares, ring, is_ring, course);
}

/// Finds the branches of a family that are worth opening, by halving, with their places and arcs.
fn wide_branches(plan: &impl Plan, family: &Opened, found: &mut Vec<(usize, NodeId, f64)>) {
    let before = |place: usize| family.arc_before(plan, place) * family.shares.arc;
    let end = before(family.children.len());
    let mut runs = vec![(0..family.children.len(), family.shares.arc - end..end)];
    while let Some((places, arc)) = runs.pop() {
        if arc.end - arc.start < look::LEAST_OPENED_ARC {
            continue;
        }
        if places.len() > 1 {
            let middle = places.start + places.len() / 2;
            let cut = before(middle);
            runs.extend([
                (middle..places.end, cut..arc.end),
                (places.start..middle, arc.start..cut),
            ]);
        } else if let Some(node) = family.children.get(places.start) {
            found.extend((plan.size(node) > 1).then_some((
                places.start,
                node,
                arc.end - arc.start,
            )));
        }
    }
}

/// Sums up what lies beyond each family, from the tips toward the focus.
fn count_levels(descents: &[Descent], families: &mut [Opened]) {
    let way = families.len() - descents.len();
    let mut sums: Vec<Sum> = families.iter().map(Sum::new).collect();
    let branches = descents.iter().enumerate().rev().map(|(own, &(parent, _))| (way + own, parent));
    for (own, nearer) in branches.chain((1..way).rev().map(|own| (own, own - 1))) {
        families[own].beyond = sums[own].beyond();
        let Opened { beyond, course, .. } = families[own];
        sums[nearer].add(Beyond { levels: beyond.levels + course.stride - 1.0, ..beyond });
    }
}

/// The children of a family that have been counted so far.
struct Sum {
    tips: f64,
    /// Over the tips: the sums of their levels and of their radii, and the most levels.
    levels: f64,
    radii: f64,
    deepest: f64,
    /// The children that are not opened, each of which is a tip, and where those stand.
    others: f64,
    radius: f64,
}

impl Sum {
    fn new(family: &Opened) -> Self {
        let others = family.children.len() as f64;
        Self {
            tips: 0.0,
            levels: 0.0,
            radii: 0.0,
            deepest: 0.0,
            others,
            radius: family.ring.radius,
        }
    }

    fn add(&mut self, beyond: Beyond) {
        self.tips += beyond.tips;
        self.levels += beyond.tips * beyond.levels;
        self.radii += beyond.tips * beyond.radius;
        self.deepest = self.deepest.max(beyond.levels);
        self.others = (self.others - 1.0).max(0.0);
    }

    /// The levels lie halfway from the mean to the most, so that one long chain is not everything.
    fn beyond(&self) -> Beyond {
        let tips = (self.tips + self.others).max(1.0);
        let radius = (self.radii + (tips - self.tips) * self.radius) / tips;
        Beyond { levels: 1.0 + (self.levels / tips + self.deepest) / 2.0, tips, radius }
    }
}

/// Puts the focus at the centre, and each ancestor behind the last, turned to face its own arc.
fn place_way(plan: &impl Plan, way: &[Relative], sides: &[[f64; 2]], families: &mut [Opened]) {
    families[0].stance = Stance::new(Isometry::IDENTITY, (sides[0][0] + sides[0][1]) / 2.0);
    for (level, &[before, after]) in sides.iter().enumerate().skip(1) {
        let child = families[level - 1].stance;
        let (outside, rule) = (TAU - child.arc, plan.rule());
        let mut distance = child.step(rule, PI, outside, families[level].beyond, 1.0);
        if level == 1 && (rule.has_named_branches() || plan.size(way[0].node) == 1) {
            distance = distance.max(look::LEAST_FIRST_DISTANCE);
        }
        distance = distance.max(rule.distance_to_open(PI - child.half_angle));
        let distance = rule.lengths().map_or(distance, |lengths| lengths.step(way[level - 1].node));
        let behind = child.pose * Isometry::step(0.0, distance.exp()).inverse();
        let (rays, end) = (Rim::new(behind.inverse()), child.start + child.arc);
        let [first, from, to, last] =
            [child.start - before, child.start, end, end + after].map(|angle| rays.angle(angle));
        let pose = behind * Isometry::step((first + last - from - to) / 2.0, 1.0);
        families[level - 1].rise = Some(distance);
        families[level].stance = Stance::new(pose, (last - first) / 2.0);
    }
    families[sides.len() - 1].rise = Some(look::LEAST_TOP_DISTANCE);
}
