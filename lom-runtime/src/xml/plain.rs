//! Recognises the plainest markup, which is nearly all of a real document: ASCII names, single spaces before
//! attributes, and text. It only ever accepts. Whatever it does not, right or wrong, goes to xmlparser.

const NAME_START: u8 = 1;
const NAME: u8 = 2;
const SPACE: u8 = 4;

static CLASSES: [u8; 256] = {
    let (mut classes, mut byte) = ([0; 256], 0);
    while byte < 128 {
        classes[byte] = match byte as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => NAME_START | NAME,
            b'0'..=b'9' | b'-' | b'.' => NAME,
            b' ' | b'\t' | b'\n' | b'\r' => SPACE,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, class: u8) -> usize {
    while bytes
        .get(at)
        .is_some_and(|&byte| CLASSES[usize::from(byte)] & class != 0)
    {
        at += 1;
    }
    at
}

const ONES: u64 = u64::MAX / 255;

/// The first offset from `at` whose byte `flags` marks with its top bit, eight bytes at a time. Only the lowest
/// mark need be right. It stops early near the end of the text.
#[inline(always)]
fn scan(bytes: &[u8], mut at: usize, flags: impl Fn(u64) -> u64) -> usize {
    while let Some(word) = bytes.get(at..at + 8).and_then(|word| word.try_into().ok()) {
        let marks = flags(u64::from_le_bytes(word)) & ONES << 7;
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

#[inline(always)]
fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(limit)) & !word
}

#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * u64::from(byte)), 1)
}

/// Whether two short texts are equal, without the call that `==` makes.
#[inline(always)]
pub fn is_same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk::<N>())
            & (a.last_chunk::<N>() == b.last_chunk::<N>())
    }
    a.len() == b.len()
        && match a.len() {
            0 => true,
            1..4 => {
                (a[0] == b[0])
                    & (a[a.len() / 2] == b[a.len() / 2])
                    & (a[a.len() - 1] == b[a.len() - 1])
            }
            4..8 => ends::<4>(a, b),
            8..16 => ends::<8>(a, b),
            16..=32 => ends::<16>(a, b),
            _ => a == b,
        }
}

/// The end of the white space at an offset.
#[inline(always)]
pub fn spaces(bytes: &[u8], at: usize) -> usize {
    // The usual run is a line end and then one character many times over.
    let at = at + usize::from(bytes.get(at) == Some(&b'\r'));
    let at = match bytes.get(at..at + 2) {
        Some(&[b'\n', indent @ (b' ' | b'\t')]) => scan(bytes, at + 2, |word| {
            let other = word ^ (ONES * u64::from(indent));
            other | ((other & !(ONES << 7)) + !(ONES << 7))
        }),
        _ => at,
    };
    skip(bytes, at, SPACE)
}

/// The end of a qualified name, and the length of its prefix.
#[inline(always)]
pub fn name(bytes: &[u8], start: usize) -> Option<(usize, usize)> {
    let part = |at: usize| {
        (CLASSES[usize::from(*bytes.get(at)?)] & NAME_START != 0).then(|| skip(bytes, at + 1, NAME))
    };
    let end = part(start)?;
    if bytes.get(end) == Some(&b':') {
        Some((part(end + 1)?, end - start))
    } else {
        Some((end, 0))
    }
}

/// The end of character data, and whether it has a reference or a carriage return.
#[inline(always)]
pub fn text(bytes: &[u8], mut at: usize) -> Option<(usize, bool)> {
    let mut is_escaped = false;
    loop {
        at = scan(bytes, at, |word| {
            below(word, b' ')
                | equal(word, b'<')
                | equal(word, b'&')
                | equal(word, b']')
                | equal(word, 0xEF)
        });
        match *bytes.get(at)? {
            b'<' => return Some((at, is_escaped)),
            b'&' | b'\r' => is_escaped = true,
            b'\n' | b'\t' => {}
            ..b' ' => return None,
            b']' if bytes[at..].starts_with(b"]]>") => return None,
            0xEF if matches!(bytes[at + 1..], [0xBF, 0xBE | 0xBF, ..]) => return None,
            _ => {}
        }
        at += 1;
    }
}

/// The offset of the quote that closes `="value"`, where the value needs no normalising.
#[inline(always)]
pub fn value(bytes: &[u8], at: usize) -> Option<usize> {
    let [b'=', quote @ (b'"' | b'\''), ..] = *bytes.get(at..)? else {
        return None;
    };
    let end = scan(bytes, at + 2, |word| {
        below(word, b' ')
            | equal(word, b'<')
            | equal(word, b'&')
            | equal(word, quote)
            | equal(word, 0xEF)
    });
    (*bytes.get(end)? == quote).then_some(end)
}
