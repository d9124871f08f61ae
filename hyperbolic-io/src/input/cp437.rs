//! Code page 437, in which `tree` on Windows draws its branches. The web's encodings lack it.

pub(crate) const NAME: &str = "IBM437";

/// The characters of the bytes from 128 on.
const UPPER_HALF: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
/// `└──`, which is not UTF-8, and is `ÀÄÄ` or as unlikely in other code pages.
const LAST_BRANCH: &[u8] = b"\xc0\xc4\xc4";
/// `├──`.
const BRANCH: &[u8] = b"\xc3\xc4\xc4";
const SEARCHED_BYTES: usize = 1 << 16;

/// Whether it is asked for by name, or the bytes have its branches at the start of a line.
pub(crate) fn is_meant(asked: Option<&str>, bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(SEARCHED_BYTES)];
    let starts_a_line = |branch: &[u8]| {
        memchr::memmem::find_iter(head, branch).any(|at| at == 0 || head[at - 1] == b'\n')
    };
    match asked {
        Some(name) => ["437", "cp437", NAME].iter().any(|known| known.eq_ignore_ascii_case(name)),
        None => starts_a_line(BRANCH) || starts_a_line(LAST_BRANCH),
    }
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    let upper: Vec<char> = UPPER_HALF.chars().collect();
    let character = |&byte: &u8| {
        if byte.is_ascii() { char::from(byte) } else { upper[usize::from(byte - 128)] }
    };
    bytes.iter().map(character).collect()
}
