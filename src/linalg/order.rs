//! Sorting by a number. Each sort that is compiled adds a kilobyte or two to the page, so all types share this one.

/// Sorts `items` by a `key`, the least first, and keeps equals in their order.
pub fn sort_by_number<T: Clone>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let mut keyed: Vec<_> = items.iter().map(key).zip(0..).collect();
    sort_keyed(&mut keyed);
    *items = keyed.iter().map(|&(_, index)| items[index].clone()).collect();
}

#[inline(never)]
fn sort_keyed(keyed: &mut [(f64, usize)]) {
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
