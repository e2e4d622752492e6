//! What outside sources say about the pins. In each table a row is a bank, from A0 to D7.

/// The highest function of each pin, from Rockchip's `rockchip-rk312x.h`.
const LAST_FUNCTION: [&str; 4] = [
    "11120022 12021221 02001001 21111010",
    "33212201 22221011 11222222 33333333",
    "21223212 33333333 33334444 43220200",
    "00000000 00010000 01000000 00110000",
];

/// Pull `u`p or `d`own, from table 2-2 of the datasheet. A dot is a bit that has no ball.
const RESISTOR: [&str; 4] = [
    "uuuu..uu uu.uuuud .u..u..u uuddu.d.",
    "dddddd.d uuuuu.du duuuuuuu uuuuuuuu",
    "dduuuduu dddddddd dddddddd dddd.d..",
    "........ ...u.... .d..dduu ..uu...d",
];

pub const GRF: u32 = 0x2000_8000;
pub const SOC_CON0: u32 = GRF + 0x140;
pub const SOC_CON1: u32 = GRF + 0x144;

/// One pin of the package.
#[derive(Clone, Copy, Debug)]
pub struct Pad {
    pub bank: u8,
    pub index: u8,
    pub last_function: u8,
    pub pulls_up: bool,
}

pub fn pads() -> impl Iterator<Item = Pad> {
    (0..128_u8).filter_map(|number| {
        let (bank, index) = (number / 32, number % 32);
        let cell =
            |table: [&str; 4]| table[usize::from(bank)].as_bytes()[usize::from(index + index / 8)];
        (cell(RESISTOR) != b'.').then(|| Pad {
            bank,
            index,
            last_function: cell(LAST_FUNCTION) - b'0',
            pulls_up: cell(RESISTOR) == b'u',
        })
    })
}

impl Pad {
    pub fn group(self) -> char {
        char::from(b'A' + self.index / 8)
    }

    pub fn name(self) -> String {
        format!("GPIO{}_{}{}", self.bank, self.group(), self.index % 8)
    }

    /// Address, shift and mask of the mux field, as Linux's `pinctrl-rockchip.c` has them.
    pub fn mux(self) -> (u32, u32, u32) {
        let (bank, index) = (u32::from(self.bank), u32::from(self.index));
        match (bank, index) {
            (2, 20) => (GRF + 0xE8, 0, 7),
            (2, 21) => (GRF + 0xE8, 4, 7),
            (2, 22) => (GRF + 0xE8, 8, 7),
            (2, 23) => (GRF + 0xE8, 12, 7),
            (2, 24) => (GRF + 0xD4, 12, 7),
            _ => (GRF + 0xA8 + bank * 0x10 + index / 8 * 4, index % 8 * 2, 3),
        }
    }

    /// Address and bit of the pull switch, as U-Boot's `pinctrl-rk3128.c` has them.
    pub fn pull_disable(self) -> (u32, u32) {
        let (bank, index) = (u32::from(self.bank), u32::from(self.index));
        (GRF + 0x118 + bank * 8 + index / 16 * 4, index % 16)
    }

    /// The bank's base, from Linux's `rk3128.dtsi`.
    pub fn bank_base(self) -> u32 {
        [0x2007_C000, 0x2008_0000, 0x2008_4000, 0x2008_8000][usize::from(self.bank)]
    }
}
