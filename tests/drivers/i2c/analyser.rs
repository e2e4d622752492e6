//! A logic analyser on a bus, which shares nothing with the model's master or its devices.

use std::collections::BTreeMap;

use rk3128_sim::Level;
use rk3128_sim::board::{I2cBus, Part, Wires};
use rk3128_sim::device::Picos;

pub struct Analyser {
    bus: I2cBus,
    levels: Option<(bool, bool)>,
    bits: Vec<bool>,
    is_busy: bool,
    words: Vec<String>,
    /// When each kind of edge last came.
    times: BTreeMap<&'static str, Picos>,
    /// The shortest of each of the I2C specification's times, in nanoseconds.
    pub shortest: BTreeMap<&'static str, u64>,
}

impl Analyser {
    pub fn new(bus: I2cBus) -> Self {
        Self {
            bus,
            levels: None,
            bits: Vec::new(),
            is_busy: false,
            words: Vec::new(),
            times: BTreeMap::new(),
            shortest: BTreeMap::new(),
        }
    }

    /// Such as `S a0+ 10+ Sr a1+ ff- P`: `+` is an ACK, and `?` a byte that was cut short.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.words).join(" ")
    }

    fn edge(&mut self, now: Picos, edge: &'static str, spans: &[(&'static str, &str)]) {
        for &(span, since) in spans {
            if let Some(then) = self.times.get(since) {
                let shortest = self.shortest.entry(span).or_insert(u64::MAX);
                *shortest = (*shortest).min((now - then) / 1_000);
            }
        }
        self.times.insert(edge, now);
    }

    fn condition(&mut self, word: &str) {
        // The clock before a repeated START or a STOP looks like a first bit.
        if std::mem::take(&mut self.bits).len() > 1 {
            self.words.push("?".into());
        }
        self.words.push(word.into());
        self.is_busy = word != "P";
    }
}

impl Part for Analyser {
    fn update(&mut self, wires: &mut Wires) {
        let pins = [self.bus.scl(), self.bus.sda()];
        wires.listen(&pins);
        let [scl, sda] = pins.map(|pin| wires.level(pin) == Level::High);
        let now = wires.now();
        match (self.levels.replace((scl, sda)), scl, sda) {
            (Some((true, true)), true, false) => {
                self.edge(now, "start", &[("tSU;STA", "rise"), ("tBUF", "stop")]);
                self.condition(if self.is_busy { "Sr" } else { "S" });
            }
            (Some((true, false)), true, true) => {
                self.edge(now, "stop", &[("tSU;STO", "rise")]);
                self.condition("P");
            }
            (Some((false, _)), true, _) => {
                let spans = [("tLOW", "fall"), ("tSU;DAT", "data"), ("period", "rise")];
                self.edge(now, "rise", &spans);
                self.bits.push(sda);
                if let [byte @ .., is_nack] = &self.bits[..]
                    && byte.len() == 8
                {
                    let byte = byte.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
                    let answer = if *is_nack { '-' } else { '+' };
                    self.words.push(format!("{byte:02x}{answer}"));
                    self.bits.clear();
                }
            }
            (Some((true, _)), false, _) => {
                self.edge(now, "fall", &[("tHIGH", "rise"), ("tHD;STA", "start")]);
            }
            (Some((_, old)), false, _) if old != sda => self.edge(now, "data", &[]),
            _ => {}
        }
    }
}
