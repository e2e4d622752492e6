//! The HAL's drivers besides the UART, on the model.
