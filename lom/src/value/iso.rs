//! The codes of ISO 639 and ISO 3166-1, and sets of them that take no time to build or to search.

/// Each language of ISO 639-1, with its terminology code and any bibliographic code of ISO 639-2.
const PAIRED: &str = "\
    aa/aar ab/abk ae/ave af/afr ak/aka am/amh an/arg ar/ara as/asm av/ava ay/aym az/aze ba/bak be/bel bg/bul bh/bih \
    bi/bis bm/bam bn/ben bo/bod/tib br/bre bs/bos ca/cat ce/che ch/cha co/cos cr/cre cs/ces/cze cu/chu cv/chv \
    cy/cym/wel da/dan de/deu/ger dv/div dz/dzo ee/ewe el/ell/gre en/eng eo/epo es/spa et/est eu/eus/baq fa/fas/per \
    ff/ful fi/fin fj/fij fo/fao fr/fra/fre fy/fry ga/gle gd/gla gl/glg gn/grn gu/guj gv/glv ha/hau he/heb hi/hin \
    ho/hmo hr/hrv ht/hat hu/hun hy/hye/arm hz/her ia/ina id/ind ie/ile ig/ibo ii/iii ik/ipk io/ido is/isl/ice it/ita \
    iu/iku ja/jpn jv/jav ka/kat/geo kg/kon ki/kik kj/kua kk/kaz kl/kal km/khm kn/kan ko/kor kr/kau ks/kas ku/kur \
    kv/kom kw/cor ky/kir la/lat lb/ltz lg/lug li/lim ln/lin lo/lao lt/lit lu/lub lv/lav mg/mlg mh/mah mi/mri/mao \
    mk/mkd/mac ml/mal mn/mon mr/mar ms/msa/may mt/mlt my/mya/bur na/nau nb/nob nd/nde ne/nep ng/ndo nl/nld/dut \
    nn/nno no/nor nr/nbl nv/nav ny/nya oc/oci oj/oji om/orm or/ori os/oss pa/pan pi/pli pl/pol ps/pus pt/por qu/que \
    rm/roh rn/run ro/ron/rum ru/rus rw/kin sa/san sc/srd sd/snd se/sme sg/sag si/sin sk/slk/slo sl/slv sm/smo sn/sna \
    so/som sq/sqi/alb sr/srp ss/ssw st/sot su/sun sv/swe sw/swa ta/tam te/tel tg/tgk th/tha ti/tir tk/tuk tl/tgl \
    tn/tsn to/ton tr/tur ts/tso tt/tat tw/twi ty/tah ug/uig uk/ukr ur/urd uz/uzb ve/ven vi/vie vo/vol wa/wln wo/wol \
    xh/xho yi/yid yo/yor za/zha zh/zho/chi zu/zul";

/// The rest of ISO 639-2, but for the range `qaa` to `qtz`, which is for local use.
const UNPAIRED: &str = "\
    ace ach ada ady afa afh ain akk ale alg alt ang anp apa arc arn arp art arw ast ath aus awa bad bai bal ban bas \
    bat bej bem ber bho bik bin bla bnt bra btk bua bug byn cad cai car cau ceb cel chb chg chk chm chn cho chp chr \
    chy cmc cnr cop cpe cpf cpp crh crp csb cus dak dar day del den dgr din doi dra dsb dua dum dyu efi egy eka elx \
    enm ewo fan fat fil fiu fon frm fro frr frs fur gaa gay gba gem gez gil gmh goh gon gor got grb grc gsw gwi hai \
    haw hil him hit hmn hsb hup iba ijo ilo inc ine inh ira iro jbo jpr jrb kaa kab kac kam kar kaw kbd kha khi kho \
    kmb kok kos kpe krc krl kro kru kum kut lad lah lam lez lol loz lua lui lun luo lus mad mag mai mak man map mas \
    mdf mdr men mga mic min mis mkh mnc mni mno moh mos mul mun mus mwl mwr myn myv nah nai nap nds new nia nic niu \
    nog non nqo nso nub nwc nym nyn nyo nzi osa ota oto paa pag pal pam pap pau peo phi phn pon pra pro raj rap rar \
    roa rom rup sad sah sai sal sam sas sat scn sco sel sem sga sgn shn sid sio sit sla sma smi smj smn sms snk sog \
    son srn srr ssa suk sus sux syc syr tai tem ter tet tig tiv tkl tlh tli tmh tog tpi tsi tum tup tut tvl tyv udm \
    uga umb und vai vot wak wal war was wen xal yao yap ypk zap zbl zen zgh znd zun zxx zza";

const COUNTRY_CODES: &str = "\
    ad ae af ag ai al am ao aq ar as at au aw ax az ba bb bd be bf bg bh bi bj bl bm bn bo bq br bs bt bv bw by bz \
    ca cc cd cf cg ch ci ck cl cm cn co cr cu cv cw cx cy cz de dj dk dm do dz ec ee eg eh er es et fi fj fk fm fo \
    fr ga gb gd ge gf gg gh gi gl gm gn gp gq gr gs gt gu gw gy hk hm hn hr ht hu id ie il im in io iq ir is it je \
    jm jo jp ke kg kh ki km kn kp kr kw ky kz la lb lc li lk lr ls lt lu lv ly ma mc md me mf mg mh mk ml mm mn mo \
    mp mq mr ms mt mu mv mw mx my mz na nc ne nf ng ni nl no np nr nu nz om pa pe pf pg ph pk pl pm pn pr ps pt pw \
    py qa re ro rs ru rw sa sb sc sd se sg sh si sj sk sl sm sn so sr ss st sv sx sy sz tc td tf tg th tj tk tl tm \
    tn to tr tt tv tw tz ua ug um us uy uz va vc ve vg vi vn vu wf ws ye yt za zm zw";

/// A set of words of up to three letters, as one bit for each.
struct Codes([u64; 1 << 9]);

impl Codes {
    const EMPTY: Self = Self([0; 1 << 9]);

    const fn with(mut self, list: &str) -> Self {
        let (bytes, mut at, mut key) = (list.as_bytes(), 0, 0);
        while at <= bytes.len() {
            if at < bytes.len() && bytes[at].is_ascii_alphabetic() {
                key = key << 5 | (bytes[at] & 31) as usize;
            } else {
                self.0[key / 64] |= 1 << (key % 64);
                key = 0;
            }
            at += 1;
        }
        self
    }

    fn contains(&self, code: &str) -> bool {
        let key = || {
            code.bytes()
                .fold(0, |key, byte| key << 5 | usize::from(byte & 31))
        };
        matches!(code.len(), 2 | 3)
            && code.bytes().all(|byte| byte.is_ascii_alphabetic())
            && self.0[key() / 64] >> (key() % 64) & 1 == 1
    }
}

pub fn is_language(code: &str) -> bool {
    static LANGUAGES: Codes = Codes::EMPTY.with(PAIRED).with(UNPAIRED);
    LANGUAGES.contains(code)
        || matches!(
            code.as_bytes(),
            [
                b'q' | b'Q',
                b'a'..=b't' | b'A'..=b'T',
                b'a'..=b'z' | b'A'..=b'Z',
            ]
        )
}

pub fn is_country(code: &str) -> bool {
    static COUNTRIES: Codes = Codes::EMPTY.with(COUNTRY_CODES);
    COUNTRIES.contains(code)
}

/// The two-letter code of a language that has one.
pub fn shortest(code: &str) -> Option<&'static str> {
    let is_same = |row: &&str| row.split('/').any(|known| known.eq_ignore_ascii_case(code));
    PAIRED.split(' ').find(is_same).map(|row| &row[..2])
}
