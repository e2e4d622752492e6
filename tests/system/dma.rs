//! The DMA driver as ARM code.

use crate::fixture::{Emulator, STARTS};

#[test]
fn copies_and_faults_work_from_every_start() {
    for start in STARTS {
        let run = Emulator::new("dma_copies").flags(start).run();
        let run = run.expect_stderr("nothing answers its read of 0x50000000");
        assert_eq!(
            run.expect_status(0).text(),
            "copied while polling\ncopied while asleep\n\
             the DMA channel faulted: the bus refused a read\n"
        );
    }
}
