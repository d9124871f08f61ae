//! Sorts that share their code in the web page.
//!
//! The standard sort is compiled anew for each call, at some 7 kB each, and every page carries that.
//! There these sort the items' places with one copy of it. Elsewhere they are the standard sort.

use std::cmp::Ordering;

/// As [`slice::sort_by`].
#[inline]
pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if cfg!(hyptree_page) { through_places(items, compare) } else { items.sort_by(compare) }
}

/// As [`slice::sort_by_key`].
#[inline]
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// As [`slice::sort_unstable_by_key`].
#[inline]
pub fn unstable_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if cfg!(hyptree_page) {
        by_key(items, key);
    } else {
        items.sort_unstable_by_key(key);
    }
}

/// As [`slice::sort_by_cached_key`].
pub fn by_cached_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    permute(items, sorted_places(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
}

fn through_places<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if !items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let places = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
        permute(items, places);
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings to each place the item from `sources`, one cycle at a time.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    proptest::proptest! {
        #[test]
        fn sorting_through_places_agrees_with_the_standard_sort(mut items: Vec<(bool, bool, u8)>) {
            let mut expected = items.clone();
            expected.sort_by_key(|it| (it.0, it.1));
            super::through_places(&mut items, |a, b| (a.0, a.1).cmp(&(b.0, b.1)));
            proptest::prop_assert_eq!(items, expected);
        }
    }
}
