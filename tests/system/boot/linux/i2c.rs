//! `i2c-rk3x` and `at24` on I2C0, with a 24C256.

use rk3128_sim::Level;
use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};

use super::{Linux, Witness};
use crate::fixture::noise;

pub const WITNESS: Witness = Witness {
    name: "i2c",
    modules: &["i2c-rk3x", "i2c-dev", "at24"],
    // Nothing answers for the evaluation board's clock chip on I2C1.
    overlay: r#"
        &{/i2c@20056000} { status = "disabled"; };
        &{/i2c@20072000} {
            status = "okay";
            clock-frequency = <400000>;
            eeprom@50 { compatible = "atmel,24c256"; reg = <0x50>; pagesize = <64>; };
        };"#,
    known: &["supply vcc not found, using dummy regulator"],
    tests: tests![at24_writes_and_reads_an_eeprom_and_i2c_tools_work],
};

const FILE: &str = "/sys/bus/i2c/devices/0-0050/eeprom";

fn at24_writes_and_reads_an_eeprom_and_i2c_tools_work(linux: &mut Linux) {
    let (bus, mut contents) = (I2cBus::I2c0, noise(32 << 10));
    let mut eeprom = Eeprom::new(EepromKind::C256);
    eeprom.bytes_mut().copy_from_slice(&contents);
    let eeprom = I2cTarget::new(bus, I2cAddress::SevenBit(0x50), eeprom);
    let eeprom = linux.chip.attach_part(eeprom);
    linux.run("modprobe -a i2c-rk3x i2c-dev at24");
    let hex = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));

    let scl = linux.chip.probe(bus.scl());
    let read = linux.run(&format!(
        "dd if={FILE} bs=300 skip=2 count=1 status=none | xxd -p"
    ));
    assert_eq!(read.replace('\n', ""), hex(&contents[600..900]));
    let edges = scl.edges();
    let lows = edges.windows(2).filter(|pair| pair[0].level == Level::Low);
    let shortest = lows.map(|pair| pair[1].time - pair[0].time).min().unwrap();
    // Linux adds 300 ns for the fall to the specification's 1.3 µs, and rounds up to a divider.
    assert!(
        (1_600..1_800).contains(&shortest.as_nanos()),
        "{shortest:?}"
    );

    // Over three pages, so that at24 must wait for two write cycles.
    let text = String::from_iter((10..60).map(|number| number.to_string()));
    linux.run(&format!(
        "printf {text} | dd of={FILE} bs=100 seek=1 conv=notrunc status=none"
    ));
    contents[100..200].copy_from_slice(text.as_bytes());
    let read = linux.run(&format!("dd if={FILE} bs=100 skip=1 count=1 status=none"));
    assert_eq!(read, text);
    eeprom.look(|eeprom| assert!(eeprom.bytes() == contents && eeprom.write_cycles() == 3));

    // A plain read, and a repeated START that the driver makes by turning the master off. A STOP in
    // its place would store the two bytes.
    let mut transfer = |messages| {
        let bytes = linux.run(&format!("i2ctransfer -f -y 0 {messages}"));
        bytes.replace("0x", "").replace(' ', "")
    };
    assert_eq!(transfer("r3@0x50"), hex(&contents[200..203]));
    assert_eq!(transfer("w4@0x50 1 0 7 7 r2"), hex(&contents[0x102..0x104]));
    assert_eq!(eeprom.look(|eeprom| eeprom.write_cycles()), 3);

    let scan = linux.run("i2cdetect -y 0 0x4e 0x52");
    let cells = scan
        .split_whitespace()
        .filter(|cell| ["--", "UU"].contains(cell));
    assert_eq!(
        Vec::from_iter(cells),
        ["--", "--", "UU", "--", "--"],
        "{scan}"
    );
}
