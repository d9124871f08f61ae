//! Work that other threads help with, under the feature `threads`. Without it, all is done in turn.
//!
//! The threads are those of [rayon](https://docs.rs/rayon): of the pool that the caller runs in, or
//! else of the global one, whose size `RAYON_NUM_THREADS` sets. Cut work into pieces that do not
//! depend on their number, and the result does not either.

/// What `work` gives for each item, in their order.
///
/// ```
/// let mut rows = [[3, 1], [9, 5]];
/// let sums = hyperbolic_core::threads::map(rows.iter_mut().collect(), |row| {
///     row.sort();
///     row[0] + row[1]
/// });
/// assert_eq!((rows, sums), ([[1, 3], [5, 9]], vec![4, 14]));
/// ```
pub fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    if items.len() > 1 && are_several() {
        use rayon::prelude::*;
        return items.into_par_iter().map(work).collect();
    }
    items.into_iter().map(work).collect()
}

/// What `value` gives for each number below `count`. It is for many values that are each quickly made.
///
/// ```
/// assert_eq!(hyperbolic_core::threads::tabulate(4, |side| side * side), [0, 1, 4, 9]);
/// ```
pub fn tabulate<R: Send>(count: usize, value: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    {
        use rayon::prelude::*;
        const LEAST_OF_A_THREAD: usize = 1 << 15;
        if count >= 2 * LEAST_OF_A_THREAD && are_several() {
            return (0..count).into_par_iter().with_min_len(LEAST_OF_A_THREAD).map(value).collect();
        }
    }
    (0..count).map(value).collect()
}

/// Does `own` on this thread and `other` meanwhile or afterwards, and gives what `own` gives.
///
/// ```
/// let mut next = Vec::new();
/// let last = hyperbolic_core::threads::alongside(|| "page 1".len(), || next.push("page 2"));
/// assert_eq!((last, next), (6, vec!["page 2"]));
/// ```
pub fn alongside<R>(own: impl FnOnce() -> R, other: impl FnOnce() + Send) -> R {
    #[cfg(feature = "threads")]
    if are_several() {
        return rayon::in_place_scope(|scope| {
            scope.spawn(|_| other());
            own()
        });
    }
    let result = own();
    other();
    result
}

/// What two pieces of work give.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "threads")]
    if are_several() {
        return rayon::join(first, second);
    }
    (first(), second())
}

#[cfg(feature = "threads")]
fn are_several() -> bool {
    static HAS_STARTED: std::sync::LazyLock<bool> = std::sync::LazyLock::new(start_global_pool);
    (rayon::current_thread_index().is_some() || *HAS_STARTED) && rayon::current_num_threads() > 1
}

/// Rayon would panic where the system refuses threads.
#[cfg(feature = "threads")]
fn start_global_pool() -> bool {
    use std::error::Error;
    // Only an error of the system has a source. The other says that the pool is running already.
    rayon::ThreadPoolBuilder::new().build_global().err().is_none_or(|it| it.source().is_none())
}
