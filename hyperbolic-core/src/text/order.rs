use std::cmp::Ordering;

/// The order in which people expect names: in any letter case, and with `9` before `10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let (mut left, mut right) = (a, b);
    while let (Some(first), Some(second)) = (left.chars().next(), right.chars().next()) {
        let order = if first.is_ascii_digit() && second.is_ascii_digit() {
            take_number(&mut left).cmp(&take_number(&mut right))
        } else {
            (left, right) = (&left[first.len_utf8()..], &right[second.len_utf8()..]);
            if first == second {
                Ordering::Equal
            } else {
                first.to_lowercase().cmp(second.to_lowercase())
            }
        };
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| a.cmp(b))
}

/// Takes the digits off the start of a text. More of them make a greater number.
fn take_number<'a>(text: &mut &'a str) -> (usize, &'a str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    let digits = digits.trim_start_matches('0');
    (digits.len(), digits)
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_go_by_value_and_letters_in_any_case() {
        let sorted = ["", "1.9", "1.10", "a02", "a2", "A10", "b", "B2", "Éa", "éb"];
        for (a, b) in (0..10).flat_map(|a| (0..10).map(move |b| (a, b))) {
            assert_eq!(super::natural_order(sorted[a], sorted[b]), a.cmp(&b), "{a} {b}");
        }
    }
}
