//! Packs caps on a sphere in bands around the pole, the largest first.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use crate::slot::Slot;

/// Added to angles to cover their rounding, which matters for the tiny caps of a huge family.
const EXCESS: f32 = 1e-6;
/// Of three and of four caps around the pole: sin of half the angle from one to the next.
const HALF_TURN_SINES: [f32; 2] = [0.866_025, std::f32::consts::FRAC_1_SQRT_2];

/// Sets each slot's φ and θ, and gives the angle from the pole to the farthest edge of a cap.
/// That is more than π if they do not fit. `half_width` gives a cap's reach in θ from α and sin φ.
#[inline]
pub(crate) fn pack(family: &mut [Slot], half_width: impl Fn(f32, f32) -> f32) -> f32 {
    let count = family.len();
    let (largest, smallest) = (family[0].alpha, family[count - 1].alpha);
    match family {
        [only] => (only.phi, only.theta) = (0.0, 0.0),
        // On opposite sides, with their far edges equally far out. The plane turns at each level.
        [first, second] => {
            (first.phi, first.theta, second.phi, second.theta) =
                (smallest, FRAC_PI_2, largest, 3.0 * FRAC_PI_2);
            return largest + smallest;
        }
        // Around the pole, unless one is so much the largest that it belongs on it.
        [_, second, ..] if count <= 4 && smallest >= 0.5 * largest => {
            let sine = ((largest + second.alpha) / 2.0).sin() / HALF_TURN_SINES[count - 3];
            let phi = asin_at_least(sine.min(1.0)).max(largest);
            for (place, slot) in family.iter_mut().enumerate() {
                (slot.phi, slot.theta) = (phi, (place as f32 + 0.25) * TAU / count as f32);
            }
            return phi + largest;
        }
        _ => return in_bands(family, half_width),
    }
    largest
}

/// As [`pack`], with the first cap on the pole however few there are.
pub(crate) fn in_bands(family: &mut [Slot], half_width: impl Fn(f32, f32) -> f32) -> f32 {
    (family[0].phi, family[0].theta) = (0.0, 0.0);
    let (mut edge, mut start) = (family[0].alpha, 1);
    while let Some(first) = family.get(start) {
        let phi = edge + first.alpha + EXCESS;
        edge = phi + first.alpha;
        let sine = phi.sin().max(1e-9);
        let (mut used, mut end, mut last) = (0.0_f64, start, (f32::NAN, 0.0));
        while let Some(slot) = family.get_mut(end) {
            if slot.alpha != last.0 {
                last = (slot.alpha, f64::from(half_width(slot.alpha, sine) + EXCESS));
            }
            if used + 2.0 * last.1 > f64::from(TAU) && end > start {
                break;
            }
            (slot.phi, slot.theta) = (phi, (used + last.1) as f32);
            used += 2.0 * last.1;
            end += 1;
        }
        // The band's spare angle is shared among its caps.
        let stretch = (f64::from(TAU) / used) as f32;
        family[start..end].iter_mut().for_each(|slot| slot.theta *= stretch);
        start = end;
        if edge > PI {
            // Off the sphere: the rest only count toward how far off.
            family[start..].iter_mut().for_each(|slot| (slot.phi, slot.theta) = (PI, 0.0));
            return edge * (family.len() as f32 / start as f32).sqrt();
        }
    }
    edge
}

/// An upper bound of asin on 0 to 1, exact at both ends. Rounding a cap up keeps every guarantee.
#[inline]
pub(crate) fn asin_at_least(x: f32) -> f32 {
    let square = x * x;
    x * (1.0 + square * (0.166_67 + square * (0.075 + square * (0.044_65 + 0.284_5 * square))))
}

/// An upper bound of atan for x ≥ 0, within 1% up to 1.
#[inline]
pub(crate) fn atan_at_least(x: f32) -> f32 {
    x * (15.0 + 4.0 * x * x) / (15.0 + 9.0 * x * x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cheap_bounds_are_never_below_the_true_angles() {
        for x in (0..=1000).map(|step| step as f32 / 1000.0) {
            assert!((-1e-6..0.12).contains(&(asin_at_least(x) - x.asin())), "asin {x}");
            assert!((-1e-6..0.007).contains(&(atan_at_least(x) - x.atan())), "atan {x}");
        }
    }
}
