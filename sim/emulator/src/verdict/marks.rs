//! Functions whose entry says how a program will end. Other runtimes end in an empty loop
//! whatever happened, so the loop itself says nothing.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Panic,
    Abort,
    /// With the status in r0.
    Exit,
    /// It leaves a handler without returning from the exception.
    LongJump,
}

impl Mark {
    pub fn of_function(name: &str) -> Option<Self> {
        Some(match name {
            _ if name.starts_with("core::panicking::") => Self::Panic,
            _ if name.ends_with("rust_begin_unwind") => Self::Panic,
            "abort" | "__assert" | "__assert_func" | "__assert_fail" => Self::Abort,
            "__stack_chk_fail" | "__chk_fail" => Self::Abort,
            "exit" | "_exit" | "_Exit" | "quick_exit" => Self::Exit,
            "longjmp" | "_longjmp" | "siglongjmp" => Self::LongJump,
            _ => return None,
        })
    }
}
