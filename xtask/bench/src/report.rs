//! The figures, as a Markdown table or as JSON.

use serde_json::{Map, Value, json};

pub const UART_PEERS: &[&str] = &["uart_16550", "dw_apb_uart"];

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    /// A figure to compare another with.
    None,
}

pub struct Figure {
    pub key: &'static str,
    pub measure: &'static str,
    pub target: Target,
    pub peers: &'static [&'static str],
    /// Ours, then those of the peers where they can do the same.
    pub values: Vec<f64>,
    /// Whether missing the target fails the command.
    pub is_binding: bool,
}

impl Figure {
    pub fn is_met(&self) -> bool {
        match self.target {
            Target::AtMost(limit) => self.values[0] <= limit,
            Target::AtLeast(limit) => self.values[0] >= limit,
            Target::None => true,
        }
    }
}

/// One table for each run of figures with the same peers.
pub fn table(figures: &[Figure]) -> String {
    let tables = figures.chunk_by(|a, b| a.peers == b.peers).map(one_table);
    tables.collect::<Vec<_>>().join("\n")
}

fn one_table(figures: &[Figure]) -> String {
    let peers = figures[0].peers;
    let header = format!("| measure | target | rk3128 | {} |\n", peers.join(" | "));
    let row = |figure: &Figure| {
        let target = match figure.target {
            Target::AtMost(limit) => format!("≤ {}", rounded(limit)),
            Target::AtLeast(limit) => format!("≥ {}", rounded(limit)),
            Target::None => String::new(),
        };
        let mut cells: Vec<_> = figure
            .values
            .iter()
            .map(|&v| rounded(v).to_string())
            .collect();
        cells.resize(1 + peers.len(), String::new());
        if !figure.is_met() {
            cells[0] += " (missed)";
        }
        format!(
            "| {} | {target} | {} |\n",
            figure.measure,
            cells.join(" | ")
        )
    };
    header + &"|---".repeat(3 + peers.len()) + "|\n" + &figures.iter().map(row).collect::<String>()
}

pub fn json(figures: &[Figure]) -> Value {
    let entry = |figure: &Figure| {
        let peers = figure.peers.iter().zip(&figure.values[1..]);
        let peers: Map<_, _> = peers
            .map(|(peer, value)| (peer.to_string(), json!(value)))
            .collect();
        let target = match figure.target {
            Target::AtMost(limit) => json!({ "at_most": limit }),
            Target::AtLeast(limit) => json!({ "at_least": limit }),
            Target::None => Value::Null,
        };
        let entry = json!({
            "measure": figure.measure,
            "value": figure.values[0],
            "peers": peers,
            "target": target,
            "met": figure.is_met(),
            "binding": figure.is_binding,
        });
        (figure.key.to_owned(), entry)
    };
    Value::Object(figures.iter().map(entry).collect())
}

fn rounded(value: f64) -> f64 {
    (value * 1e3).round() / 1e3
}
