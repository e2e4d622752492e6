//! Other people's crates, unmodified: `embedded-hal-bus`, and the flash driver `w25q32jv`.

use embedded_hal_bus::spi::ExclusiveDevice;
use rk3128_sim::board::{Flash, SpiTarget};
use rk3128_tests::executor::block_on;
use w25q32jv::W25q32jv;

use super::rig::*;

#[test]
fn a_flash_crate_erases_writes_and_reads_in_every_mode() {
    const SECTOR: usize = 3;
    const ADDRESS: usize = SECTOR * 4096 + 200;
    for mode in modes() {
        // Polling the status through an erase is the slow part, and a slow bus polls less.
        let rig = Rig::new(mode, rk3128_hal::spi::Config::new());
        let Rig {
            bus,
            select,
            spare: [hold, protect],
            attached: _attached,
            chip,
            ..
        } = rig;
        let part = chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), Flash::new()));
        part.change(|flash| flash.bytes_mut().fill(0x11));

        let (data, mut read) = (pattern(700), vec![0; 702]);
        match bus {
            Bus::Blocking(spi) => {
                let device = ExclusiveDevice::new_no_delay(spi, select).unwrap();
                let mut flash = W25q32jv::new(device, hold, protect).unwrap();
                flash.erase_sector(SECTOR as u32).unwrap();
                flash.write_blocking(ADDRESS as u32, &data).unwrap();
                flash.read(ADDRESS as u32 - 1, &mut read).unwrap();
            }
            Bus::Async(spi) => block_on(async {
                let device = ExclusiveDevice::new_no_delay(spi, select).unwrap();
                let mut flash = W25q32jv::new(device, hold, protect).unwrap();
                flash.erase_sector_async(SECTOR as u32).await.unwrap();
                flash.write_async(ADDRESS as u32, &data).await.unwrap();
                flash
                    .read_async(ADDRESS as u32 - 1, &mut read)
                    .await
                    .unwrap();
            }),
        }

        let mut expected = vec![0x11; 1 << 20];
        expected[SECTOR * 4096..][..4096].fill(0xff);
        expected[ADDRESS..][..700].copy_from_slice(&data);
        assert!(part.look(|flash| flash.bytes() == expected), "{mode:?}");
        assert_eq!(read, expected[ADDRESS - 1..][..702], "{mode:?}");
    }
}
