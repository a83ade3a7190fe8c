//! The language codes of ISO 639 and the country codes of ISO 3166-1.

/// The languages of ISO 639-1. Each has its two-letter code, its terminology code in ISO 639-2, and
/// its bibliographic code if that is different.
const TWO_LETTER_LANGUAGES: &str = "\
    aa/aar ab/abk ae/ave af/afr ak/aka am/amh an/arg ar/ara as/asm av/ava ay/aym az/aze ba/bak \
    be/bel bg/bul bh/bih bi/bis bm/bam bn/ben bo/bod/tib br/bre bs/bos ca/cat ce/che ch/cha \
    co/cos cr/cre cs/ces/cze cu/chu cv/chv cy/cym/wel da/dan de/deu/ger dv/div dz/dzo ee/ewe \
    el/ell/gre en/eng eo/epo es/spa et/est eu/eus/baq fa/fas/per ff/ful fi/fin fj/fij fo/fao \
    fr/fra/fre fy/fry ga/gle gd/gla gl/glg gn/grn gu/guj gv/glv ha/hau he/heb hi/hin ho/hmo \
    hr/hrv ht/hat hu/hun hy/hye/arm hz/her ia/ina id/ind ie/ile ig/ibo ii/iii ik/ipk io/ido \
    is/isl/ice it/ita iu/iku ja/jpn jv/jav ka/kat/geo kg/kon ki/kik kj/kua kk/kaz kl/kal km/khm \
    kn/kan ko/kor kr/kau ks/kas ku/kur kv/kom kw/cor ky/kir la/lat lb/ltz lg/lug li/lim ln/lin \
    lo/lao lt/lit lu/lub lv/lav mg/mlg mh/mah mi/mri/mao mk/mkd/mac ml/mal mn/mon mr/mar \
    ms/msa/may mt/mlt my/mya/bur na/nau nb/nob nd/nde ne/nep ng/ndo nl/nld/dut nn/nno no/nor \
    nr/nbl nv/nav ny/nya oc/oci oj/oji om/orm or/ori os/oss pa/pan pi/pli pl/pol ps/pus pt/por \
    qu/que rm/roh rn/run ro/ron/rum ru/rus rw/kin sa/san sc/srd sd/snd se/sme sg/sag si/sin \
    sk/slk/slo sl/slv sm/smo sn/sna so/som sq/sqi/alb sr/srp ss/ssw st/sot su/sun sv/swe sw/swa \
    ta/tam te/tel tg/tgk th/tha ti/tir tk/tuk tl/tgl tn/tsn to/ton tr/tur ts/tso tt/tat tw/twi \
    ty/tah ug/uig uk/ukr ur/urd uz/uzb ve/ven vi/vie vo/vol wa/wln wo/wol xh/xho yi/yid yo/yor \
    za/zha zh/zho/chi zu/zul";

/// The other languages of ISO 639-2, except for the codes that are kept for local use.
const OTHER_LANGUAGES: &str = "\
    ace ach ada ady afa afh ain akk ale alg alt ang anp apa arc arn arp art arw ast ath aus awa \
    bad bai bal ban bas bat bej bem ber bho bik bin bla bnt bra btk bua bug byn cad cai car cau \
    ceb cel chb chg chk chm chn cho chp chr chy cmc cnr cop cpe cpf cpp crh crp csb cus dak dar \
    day del den dgr din doi dra dsb dua dum dyu efi egy eka elx enm ewo fan fat fil fiu fon frm \
    fro frr frs fur gaa gay gba gem gez gil gmh goh gon gor got grb grc gsw gwi hai haw hil him \
    hit hmn hsb hup iba ijo ilo inc ine inh ira iro jbo jpr jrb kaa kab kac kam kar kaw kbd kha \
    khi kho kmb kok kos kpe krc krl kro kru kum kut lad lah lam lez lol loz lua lui lun luo lus \
    mad mag mai mak man map mas mdf mdr men mga mic min mis mkh mnc mni mno moh mos mul mun mus \
    mwl mwr myn myv nah nai nap nds new nia nic niu nog non nqo nso nub nwc nym nyn nyo nzi osa \
    ota oto paa pag pal pam pap pau peo phi phn pon pra pro raj rap rar roa rom rup sad sah sai \
    sal sam sas sat scn sco sel sem sga sgn shn sid sio sit sla sma smi smj smn sms snk sog son \
    srn srr ssa suk sus sux syc syr tai tem ter tet tig tiv tkl tlh tli tmh tog tpi tsi tum tup \
    tut tvl tyv udm uga umb und vai vot wak wal war was wen xal yao yap ypk zap zbl zen zgh znd \
    zun zxx zza";

/// The two-letter codes of ISO 3166-1.
const COUNTRIES: &str = "\
    ad ae af ag ai al am ao aq ar as at au aw ax az ba bb bd be bf bg bh bi bj bl bm bn bo bq br \
    bs bt bv bw by bz ca cc cd cf cg ch ci ck cl cm cn co cr cu cv cw cx cy cz de dj dk dm do dz \
    ec ee eg eh er es et fi fj fk fm fo fr ga gb gd ge gf gg gh gi gl gm gn gp gq gr gs gt gu gw \
    gy hk hm hn hr ht hu id ie il im in io iq ir is it je jm jo jp ke kg kh ki km kn kp kr kw ky \
    kz la lb lc li lk lr ls lt lu lv ly ma mc md me mf mg mh mk ml mm mn mo mp mq mr ms mt mu mv \
    mw mx my mz na nc ne nf ng ni nl no np nr nu nz om pa pe pf pg ph pk pl pm pn pr ps pt pw py \
    qa re ro rs ru rw sa sb sc sd se sg sh si sj sk sl sm sn so sr ss st sv sx sy sz tc td tf tg \
    th tj tk tl tm tn to tr tt tv tw tz ua ug um us uy uz va vc ve vg vi vn vu wf ws ye yt za zm \
    zw";

/// Returns whether a code, in either case, is in ISO 639-1 or ISO 639-2.
pub fn is_language(code: &str) -> bool {
    static CODES: CodeSet = CodeSet::EMPTY
        .with(TWO_LETTER_LANGUAGES)
        .with(OTHER_LANGUAGES);
    CODES.contains(code) || is_for_local_use(code)
}

/// Returns whether a code is in the range `qaa` to `qtz`.
fn is_for_local_use(code: &str) -> bool {
    let &[b'q' | b'Q', second, third] = code.as_bytes() else {
        return false;
    };
    matches!(second.to_ascii_lowercase(), b'a'..=b't') && third.is_ascii_alphabetic()
}

/// Returns whether a code, in either case, is a two-letter code of ISO 3166-1.
pub fn is_country(code: &str) -> bool {
    static CODES: CodeSet = CodeSet::EMPTY.with(COUNTRIES);
    CODES.contains(code)
}

/// Returns the two-letter code of the language that has this code, if there is one.
pub fn two_letter_code(code: &str) -> Option<&'static str> {
    let language = TWO_LETTER_LANGUAGES.split(' ').find(|language| {
        language
            .split('/')
            .any(|known| known.eq_ignore_ascii_case(code))
    })?;
    Some(&language[..2])
}

const BITS_PER_LETTER: usize = 5;
const MAX_LETTERS: usize = 3;
const BITS_PER_WORD: usize = u64::BITS as usize;
const WORDS: usize = (1 << (BITS_PER_LETTER * MAX_LETTERS)) / BITS_PER_WORD;

/// A set of codes of two or three letters, with one bit for each possible code.
///
/// Nearly every string in a record has a language, so the set is built at compile time and is
/// searched in constant time.
struct CodeSet {
    words: [u64; WORDS],
}

impl CodeSet {
    const EMPTY: Self = Self { words: [0; WORDS] };

    /// Adds the codes in a list, in which one character that is not a letter separates them.
    const fn with(mut self, list: &str) -> Self {
        let mut rest = list.as_bytes();
        let mut bit = 0;

        // A `const fn` cannot use an iterator.
        while let [byte, after @ ..] = rest {
            if byte.is_ascii_alphabetic() {
                bit = append_letter(bit, *byte);
            } else {
                self.insert(bit);
                bit = 0;
            }
            rest = after;
        }
        self.insert(bit);
        self
    }

    const fn insert(&mut self, bit: usize) {
        self.words[bit / BITS_PER_WORD] |= 1 << (bit % BITS_PER_WORD);
    }

    fn contains(&self, code: &str) -> bool {
        let has_form_of_code = matches!(code.len(), 2..=MAX_LETTERS)
            && code.bytes().all(|byte| byte.is_ascii_alphabetic());
        if !has_form_of_code {
            return false;
        }

        let bit = code.bytes().fold(0, append_letter);
        self.words[bit / BITS_PER_WORD] & (1 << (bit % BITS_PER_WORD)) != 0
    }
}

/// Extends the number of a code by one letter.
const fn append_letter(number: usize, letter: u8) -> usize {
    // The low five bits of an ASCII letter are its place in the alphabet, in either case. That is
    // never zero, so codes of different lengths get different numbers.
    let place = letter as usize & ((1 << BITS_PER_LETTER) - 1);
    (number << BITS_PER_LETTER) | place
}
