//! Takes passwords and tokens out of addresses, wherever in an input those stand.

use std::borrow::Cow;

use hyperbolic_core::Records;
use percent_encoding::percent_decode_str;

/// A text with neither of these holds no credentials.
const MARKS: [char; 2] = ['@', '='];
/// What stands before each field of a query, a fragment or a path.
const FIELD_STARTS: [char; 4] = ['?', '#', '&', ';'];
/// A field is secret if one of these is a word of its name, as in `X-Amz-Signature` or `apiKey`.
const SECRET_WORDS: &str = "auth authorization bearer hmac jwt key otp pass pw pwd session sid sig";
/// The same if its name holds one of these anywhere, as in `jsessionid`.
const SECRET_PARTS: &str = "accesskey apikey appkey authkey credential passphrase passwd password \
    privatekey rlkey secret sessid sessionid signature token";
/// An address may be encoded as the value of a field. So many layers of that are looked into.
const LAYERS: usize = 3;

/// Cleans every label, id and value.
pub(crate) fn remove_from(records: &mut Records) {
    records.replace_texts(&MARKS, |text| cleaned(text, LAYERS));
}

/// A text whose addresses have no `user:password@` and no secret fields.
#[inline]
pub(crate) fn removed(text: &str) -> Cow<'_, str> {
    cleaned(text, LAYERS).map_or(Cow::Borrowed(text), Cow::Owned)
}

/// `None` if there is nothing to remove.
#[inline]
fn cleaned(text: &str, layers: usize) -> Option<String> {
    memchr::memchr2(MARKS[0] as u8, MARKS[1] as u8, text.as_bytes())?;
    let ends_word = |mark: char| mark.is_whitespace() || "\"<>".contains(mark);
    let mut clean = String::with_capacity(text.len());
    for piece in text.split_inclusive(ends_word) {
        let word = piece.trim_end_matches(ends_word);
        push_public_fields(&mut clean, &without_users(word), layers);
        clean.push_str(&piece[word.len()..]);
    }
    (clean.len() < text.len()).then_some(clean)
}

fn without_users(word: &str) -> Cow<'_, str> {
    if !word.contains('@') {
        return Cow::Borrowed(word);
    }
    let mut parts = word.split_inclusive("://");
    let first = parts.next().unwrap_or(word);
    let first = first.strip_prefix("//").map_or_else(
        || Cow::Borrowed(after_bare_user(first)),
        |rest| format!("//{}", after_user(rest)).into(),
    );
    std::iter::once(&*first).chain(parts.map(after_user)).collect::<String>().into()
}

/// What follows a scheme, from its host on. People leave even a `/` in a password unescaped.
fn after_user(rest: &str) -> &str {
    let authority = rest.split(['/', '?', '#']).next().unwrap_or(rest);
    let is_cut_short = authority.rsplit_once(':').is_some_and(|(host, port)| {
        !host.starts_with('[') && !port.bytes().all(|byte| byte.is_ascii_digit())
    });
    let end = authority.rfind('@').or_else(|| rest.find('@').filter(|_| is_cut_short));
    end.map_or(rest, |end| &rest[end + 1..])
}

/// The same with no scheme. `mailto:ann@example.org` and `npm:left-pad@1.3.0` have no password.
fn after_bare_user(word: &str) -> &str {
    let split = word.split_once('/').and_then(|(authority, _)| authority.rsplit_once('@'));
    let is_login = |&(user, host): &(&str, &str)| {
        let name = host.split(':').next().unwrap_or(host);
        let top = name.rsplit_once('.').map_or("", |(_, top)| top);
        let is_host = top.starts_with(char::is_alphabetic) || name.matches('.').count() == 3;
        user.contains(':') && !user.starts_with("mailto:") && is_host
    };
    split.filter(is_login).map_or(word, |(user, _)| &word[user.len() + 1..])
}

fn push_public_fields(clean: &mut String, word: &str, layers: usize) {
    // Before a path or a query, `#` and `;` are part of an ordinary name.
    let address = word.find(['/', '?']).unwrap_or(word.len());
    let mut starts = word.match_indices(FIELD_STARTS).map(|(start, _)| start);
    let Some(mut start) = starts.find(|&start| start >= address) else {
        return clean.push_str(word);
    };
    clean.push_str(&word[..start]);
    // The mark of a field that was removed, which the next one that stays may have to take.
    let mut owed: Option<&str> = None;
    for end in starts.chain([word.len()]) {
        let (mark, field) = word[std::mem::replace(&mut start, end)..end].split_at(1);
        let is_rest_of_secret = owed.is_some() && mark == ";" && !field.contains('=');
        if is_rest_of_secret || is_secret(field, layers) {
            owed = owed.or(Some(mark));
        } else {
            clean.extend([owed.take().filter(|_| mark == "&").unwrap_or(mark), field]);
        }
    }
}

fn is_secret(field: &str, layers: usize) -> bool {
    let Some((name, value)) = field.split_once('=') else { return false };
    let hides_one = || cleaned(&percent_decode_str(value).decode_utf8_lossy(), layers - 1);
    names_secret(&percent_decode_str(name).decode_utf8_lossy())
        || (layers > 0 && value.contains('%') && hides_one().is_some())
}

fn names_secret(name: &str) -> bool {
    let (mut words, mut last) = (String::new(), ' ');
    for mark in name.chars() {
        words.extend((mark.is_uppercase() && last.is_lowercase()).then_some(' '));
        words.push(if mark.is_alphabetic() { mark.to_ascii_lowercase() } else { ' ' });
        last = mark;
    }
    words.split(' ').any(|word| SECRET_WORDS.split(' ').any(|secret| secret == word))
        || SECRET_PARTS.split(' ').any(|secret| words.contains(secret))
}

#[cfg(test)]
mod tests {
    use super::removed;

    #[test]
    fn credentials_go_and_the_rest_of_the_address_stays() {
        for (given, clean) in [
            ("https://ann:pw@x.example/a", "https://x.example/a"),
            ("git+https://tok@x.example/a.git#abc", "git+https://x.example/a.git#abc"),
            ("postgres://ann:p@ss@db:5432/shop", "postgres://db:5432/shop"),
            ("https://ann:p/w#1@x.example/a", "https://x.example/a"),
            ("//ann:pw@x.example/a", "//x.example/a"),
            ("ann:pw@x.example/a", "x.example/a"),
            ("https://x.example/?token=1&page=2", "https://x.example/?page=2"),
            ("https://x.example/?page=2&apiKey=1#top", "https://x.example/?page=2#top"),
            ("https://x.example/d#access_token=1&state=2", "https://x.example/d#state=2"),
            ("/cart;jsessionid=1?item=2", "/cart?item=2"),
            ("/f?X-Amz-Signature=1&X-Amz-Credential=2&sig=3&AWSAccessKeyId=4", "/f"),
            ("/in?next=%2Fa%3Fpassword%3D1&b=2", "/in?b=2"),
            ("/in?next=https://ann:pw@x.example/", "/in?next=https://x.example/"),
            ("see https://a:b@x.example/?key=1 today", "see https://x.example/ today"),
        ] {
            assert_eq!(removed(given), clean);
        }
    }

    #[test]
    fn what_only_looks_like_credentials_stays() {
        for text in [
            "ann@x.example",
            "mailto:ann@x.example",
            "npm:@scope/name@1.2.3",
            "https://x.example:8080/@ann/post",
            "https://x.example/?keyword=a&author=b&design=c&monkey=d",
            "a=1;key=2",
        ] {
            assert_eq!(removed(text), text);
        }
    }
}
