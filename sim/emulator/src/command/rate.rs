//! The rate at which the terminal listens, when the user names none.
//!
//! It follows the port to any standard rate, as its user would. It does not follow to other rates,
//! so a wrong divisor or clock garbles as it does on a board.

use rk3128_sim::{Chip, Line, Port};

const STANDARD: [u32; 36] = [
    50, 75, 110, 150, 200, 300, 600, 1_200, 1_800, 2_400, 4_800, 9_600, 14_400, 19_200, 28_800,
    31_250, 38_400, 57_600, 76_800, 115_200, 230_400, 250_000, 460_800, 500_000, 576_000, 750_000,
    921_600, 1_000_000, 1_152_000, 1_500_000, 2_000_000, 2_500_000, 3_000_000, 3_500_000,
    4_000_000, 6_000_000,
];
const TOLERANCE: f64 = 0.025;

const MCR: u32 = 0x10;
const LOOPBACK: u32 = 1 << 4;

pub struct Follower {
    port: Port,
    /// The rate that the user fixed.
    fixed: Option<u32>,
    baud: f64,
    announced: f64,
}

impl Follower {
    pub fn new(chip: &Chip, port: Port, fixed: Option<Line>) -> Self {
        chip.far_end(port).set_line(fixed.unwrap_or_default());
        let mut follower = Self {
            port,
            fixed: fixed.map(|line| line.baud()),
            baud: 0.0,
            announced: 0.0,
        };
        follower.follow(chip);
        follower
    }

    /// Call after anything that may have changed the port's rate.
    pub fn follow(&mut self, chip: &Chip) {
        let baud = chip.uart(self.port).baud_rate();
        if std::mem::replace(&mut self.baud, baud) == baud || self.fixed.is_some() {
            return;
        }
        let far_end = chip.far_end(self.port);
        match self.standard() {
            Some(_) => far_end.follow_port(),
            None => far_end.set_line(Line::default()),
        };
    }

    /// What the user should know about a byte being sent now, once for each rate.
    pub fn remark(&mut self, chip: &Chip) -> Option<String> {
        let (port, baud) = (self.port, self.baud);
        // Such a byte never leaves the port.
        if chip.peek(port.base() + MCR) & LOOPBACK != 0 {
            return None;
        }
        if std::mem::replace(&mut self.announced, baud) == baud || baud == 0.0 {
            return None;
        }
        let usual = Line::default().baud();
        let listening = self.fixed.or(self.standard()).unwrap_or(usual);
        if !is_near(baud, listening) {
            Some(format!(
                "warning: {port} sends at {baud:.0} baud and the terminal listens at {listening}; \
                 check the clock and the divisor, or pass --baud {baud:.0}"
            ))
        } else {
            (self.fixed.is_none() && listening != usual)
                .then(|| format!("note: the terminal follows {port} to {listening} baud"))
        }
    }

    /// Whether [`Self::remark`] has said all there is to say of the present rate.
    pub fn has_remarked(&self) -> bool {
        self.announced == self.baud
    }

    fn standard(&self) -> Option<u32> {
        STANDARD.into_iter().find(|&rate| is_near(self.baud, rate))
    }
}

fn is_near(baud: f64, rate: u32) -> bool {
    (baud / f64::from(rate) - 1.0).abs() <= TOLERANCE
}
