//! Searches and compares text eight bytes at a time, in safe and portable code.
//!
//! The runs between two pieces of markup are mostly a few bytes long. At that length a call to
//! `memchr` or `memcmp` costs more than the work, so these functions are always inlined.
//!
//! A *word* is eight bytes of text in a `u64`, with the first byte lowest. A *test* maps a word to
//! *marks*: it sets the top bit of each byte that it is looking for. The other bits mean nothing.
//! Tests are combined with `|`.

const WORD_LEN: usize = size_of::<u64>();

/// Returns the word that holds this byte eight times.
#[inline(always)]
const fn repeat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; WORD_LEN])
}

/// Marks the first byte that is below `limit`, which must be at most 0x80.
///
/// Later bytes may be marked wrongly, but no earlier one is.
#[inline(always)]
pub(super) fn below(word: u64, limit: u8) -> u64 {
    // A byte below the limit wraps around, which sets its top bit. `& !word` rules out the bytes
    // whose top bit was set already. Wrapping borrows from the next byte, and can mark that one
    // too, but it never reaches an earlier byte.
    word.wrapping_sub(repeat(limit)) & !word
}

/// Marks the first byte that equals `byte`. Later bytes may be marked wrongly, as in [`below`].
#[inline(always)]
pub(super) fn equal(word: u64, byte: u8) -> u64 {
    // After the XOR, exactly the equal bytes are zero.
    below(word ^ repeat(byte), 1)
}

/// Marks every byte that differs from `byte`.
#[inline(always)]
pub(super) fn not_equal(word: u64, byte: u8) -> u64 {
    const LOW_BITS: u64 = repeat(0x7F);

    // Adding 0x7F carries into the top bit if any of the low seven bits differs, and never
    // carries into the next byte. The `|` covers a difference in the top bit itself.
    let difference = word ^ repeat(byte);
    difference | ((difference & LOW_BITS) + LOW_BITS)
}

/// Skips from `at` towards the first byte that `test` marks, and returns the new offset.
///
/// It stops early when less than a word is left, so the caller must look at the byte that it has
/// stopped at. No byte that was skipped is marked.
#[inline(always)]
pub(super) fn skip_unmarked(bytes: &[u8], mut at: usize, test: impl Fn(u64) -> u64) -> usize {
    const TOP_BITS: u64 = repeat(0x80);

    while let Some(word) = word_at(bytes, at) {
        let marks = test(word) & TOP_BITS;
        if marks != 0 {
            // Only the lowest mark is used, and that one is always right.
            return at + (marks.trailing_zeros() / u8::BITS) as usize;
        }
        at += WORD_LEN;
    }
    at
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    let chunk = bytes.get(at..at + WORD_LEN)?;
    chunk.try_into().ok().map(u64::from_le_bytes)
}

/// Returns `a == b`, without a call to `memcmp` for texts as short as names are.
#[inline(always)]
pub(super) fn is_same(a: &[u8], b: &[u8]) -> bool {
    /// Compares the first and the last `N` bytes. They cover any text of `N` to `2 * N` bytes.
    #[inline(always)]
    fn have_same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        // `&` and not `&&`, since a second comparison is cheaper than a branch.
        (a.first_chunk::<N>() == b.first_chunk::<N>())
            & (a.last_chunk::<N>() == b.last_chunk::<N>())
    }

    let len = a.len();
    if len != b.len() {
        return false;
    }
    match len {
        0 => true,
        // The first, middle and last byte are all the bytes that there are.
        1..4 => (a[0] == b[0]) & (a[len / 2] == b[len / 2]) & (a[len - 1] == b[len - 1]),
        4..8 => have_same_ends::<4>(a, b),
        8..16 => have_same_ends::<8>(a, b),
        16..=32 => have_same_ends::<16>(a, b),
        _ => a == b,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Puts every byte at every place of two words, among bytes that are near the edge cases, and
    /// compares the search with a plain one.
    fn check(test: impl Fn(u64) -> u64, is_wanted: impl Fn(u8) -> bool) {
        for filler in [
            0, 0x1F, b' ', b'!', b';', b'=', 0x7F, 0x80, 0xA0, 0xEE, 0xFF,
        ] {
            for byte in 0..=u8::MAX {
                for place in 0..2 * WORD_LEN {
                    let mut bytes = [filler; 2 * WORD_LEN];
                    bytes[place] = byte;
                    let expected = bytes.iter().position(|&byte| is_wanted(byte));
                    assert_eq!(
                        skip_unmarked(&bytes, 0, &test),
                        expected.unwrap_or(bytes.len()),
                        "{bytes:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn each_test_finds_what_a_plain_search_finds() {
        check(|word| below(word, b' '), |byte| byte < b' ');
        check(|word| equal(word, b'<'), |byte| byte == b'<');
        check(|word| equal(word, 0xEF), |byte| byte == 0xEF);
        check(|word| not_equal(word, b' '), |byte| byte != b' ');
    }

    #[test]
    fn a_search_stops_before_an_incomplete_word() {
        assert_eq!(
            skip_unmarked(b"0123456789<", 0, |word| equal(word, b'<')),
            8
        );
    }

    #[test]
    fn is_same_sees_a_difference_in_any_byte() {
        for len in 0..40 {
            let text = vec![b'a'; len];
            assert!(is_same(&text, &text));
            assert!(!is_same(&text, &vec![b'a'; len + 1]));
            for place in 0..len {
                let mut other = text.clone();
                other[place] = b'b';
                assert!(!is_same(&text, &other), "byte {place} of {len}");
            }
        }
    }
}
