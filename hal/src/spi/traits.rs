//! The traits of `embedded-hal` and `embedded-hal-async`.

use embedded_hal::spi::{ErrorKind, ErrorType};

use super::data::Word;
use super::driver::{Async, Spi};
use super::error::Error;

impl embedded_hal::spi::Error for Error {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl<M> ErrorType for Spi<M> {
    type Error = Error;
}

impl<W: Word> embedded_hal::spi::SpiBus<W> for Spi {
    fn read(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.read(words)
    }

    fn write(&mut self, words: &[W]) -> Result<(), Error> {
        self.write(words)
    }

    fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
        self.transfer(read, write)
    }

    fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.transfer_in_place(words)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.flush()
    }
}

impl<W: Word> embedded_hal_async::spi::SpiBus<W> for Spi<Async> {
    async fn read(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.read(words).await
    }

    async fn write(&mut self, words: &[W]) -> Result<(), Error> {
        self.write(words).await
    }

    async fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
        self.transfer(read, write).await
    }

    async fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.transfer_in_place(words).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        self.flush()
    }
}
