/// The modes of [`Token`].
#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
#[derive(::core::default::Default, ::core::hash::Hash)]
#[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
enum TokenMode {
    /// The mode that scanning starts in.
    #[default]
    Initial,
    /// The mode `Quoted`.
    Quoted,
}
#[automatically_derived]
impl ::lexgen::Mode for TokenMode {
    #[inline]
    fn __index(self) -> ::core::primitive::u16 {
        self as ::core::primitive::u16
    }
    #[inline]
    fn __from_index(__index: ::core::primitive::u16) -> Self {
        match __index {
            1 => Self::Quoted,
            _ => Self::Initial,
        }
    }
}
const _: () = {
    #[automatically_derived]
    impl<'__lent, 's> ::lexgen::__private::Streamable<'__lent> for Token<'s> {
        type Token = Token<'__lent>;
    }
    #[automatically_derived]
    impl<'__any, 's> ::lexgen::__private::LexerTypes<'__any> for Token<'s> {
        type SourceType = ::core::primitive::str;
        type ExtrasType = ();
        type ErrorType = ::lexgen::Error;
        type __Rules = __lexgen_automaton::Rules;
    }
    #[automatically_derived]
    impl<'s> ::lexgen::Lexer<'s> for Token<'s> {
        type Source = ::core::primitive::str;
        type Extras = ();
        type Error = ::lexgen::Error;
        type Mode = TokenMode;
        type Flag = ::lexgen::NoFlag;
        #[inline]
        fn token_name(&self) -> &'static ::core::primitive::str {
            match *self {
                Self::Digits { .. } => "digits",
                Self::Quote { .. } => "`'`",
                Self::Text { .. } => "text",
            }
        }
        #[inline]
        fn __are_equal(
            __one: ::core::result::Result<&Self, &::lexgen::Error>,
            __other: ::core::result::Result<&Self, &::lexgen::Error>,
        ) -> ::core::primitive::bool {
            use ::lexgen::__private::strategies::*;
            match (__one, __other) {
                (::lexgen::__private::Ok(__one), ::lexgen::__private::Ok(__other)) => {
                    (&&::lexgen::__private::Pair(__one, __other)).__lexgen_are_equal()
                }
                (::lexgen::__private::Err(__one), ::lexgen::__private::Err(__other)) => {
                    (&&::lexgen::__private::Pair(__one, __other)).__lexgen_are_equal()
                }
                _ => false,
            }
        }
        #[inline]
        fn __forecast(
            __rule: ::core::primitive::u32,
            __before: ::core::primitive::u32,
        ) -> ::core::option::Option<::lexgen::__private::Forecast> {
            use ::lexgen::__private::strategies::*;
            ::lexgen::__private::Some(
                match __rule {
                    __lexgen_automaton::rule::DIGITS => {
                        ::lexgen::__private::Forecast::Token(0)
                    }
                    __lexgen_automaton::rule::TEXT if (&&::core::marker::PhantomData::<
                        &'s str,
                    >)
                        .__lexgen_is_users() => ::lexgen::__private::Forecast::Token(0),
                    _ => return ::lexgen::__private::None,
                },
            )
        }
        const __HAS_ACTIONS: ::core::primitive::bool = true;
        const __HAS_CALLBACKS: ::core::primitive::bool = true;
        #[inline(always)]
        fn __act(
            __scanner: &mut ::lexgen::Scanner<'s, Self>,
            __rule: ::core::primitive::u32,
            __slot: &mut impl ::lexgen::__private::Sink<Self, ::lexgen::Error>,
        ) -> ::lexgen::__private::Outcome {
            use ::lexgen::__private::strategies::*;
            match __rule {
                __lexgen_automaton::rule::DIGITS => {
                    ::lexgen::__private::emit(
                        __slot,
                        {
                            let __it = ::lexgen::__private::call(
                                __scanner,
                                |scanner| scanner.slice().len(),
                            );
                            match (&&&&&::lexgen::__private::OutcomeProbe::<
                                _,
                                usize,
                                Self,
                            >::of(&__it))
                                .__lexgen_decide(__it)
                            {
                                ::lexgen::__private::Decision::Value(__it) => {
                                    Self::Digits { 0: __it }
                                }
                                ::lexgen::__private::Decision::Token(__it) => __it,
                                ::lexgen::__private::Decision::Skip => {
                                    return ::lexgen::__private::Outcome::Dropped;
                                }
                                ::lexgen::__private::Decision::Reject => {
                                    return ::lexgen::__private::reject(
                                        __slot,
                                        ::lexgen::__private::span(__scanner),
                                    );
                                }
                                ::lexgen::__private::Decision::Fail(__it) => {
                                    let __convert = (&&&&&&&::lexgen::__private::ErrorProbe::<
                                        _,
                                        ::lexgen::Error,
                                    >::of(&__it))
                                        .__lexgen_converter();
                                    return __convert(__it, ::lexgen::__private::span(__scanner))
                                        .report(__scanner, __slot);
                                }
                            }
                        },
                    )
                }
                __lexgen_automaton::rule::QUOTE => {
                    ::lexgen::__private::emit(__slot, Self::Quote {})
                }
                __lexgen_automaton::rule::QUOTE_2 => {
                    ::lexgen::__private::emit(__slot, Self::Quote {})
                }
                __lexgen_automaton::rule::TEXT => {
                    ::lexgen::__private::emit(
                        __slot,
                        Self::Text {
                            0: match (&&&&&::lexgen::__private::FieldProbe::<
                                &'s str,
                                _,
                            >::of(::lexgen::__private::source(__scanner)))
                                .__lexgen_reader()(
                                __scanner.slice(),
                                ::lexgen::__private::span(__scanner),
                            )
                            {
                                ::lexgen::__private::Ok(__it) => __it,
                                ::lexgen::__private::Err(__it) => {
                                    return ::lexgen::__private::fail(__slot, __it);
                                }
                            },
                        },
                    )
                }
                _ => ::lexgen::__private::Outcome::Dropped,
            }
        }
    }
    mod __lexgen_automaton {
        pub mod rule {
            pub const DIGITS: u32 = 0;
            pub const QUOTE: u32 = 1;
            pub const QUOTE_2: u32 = 2;
            pub const TEXT: u32 = 3;
        }
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::default::Default)]
        pub struct Rules;
    }
    const _: () = {
        use ::lexgen::__private::scope::*;
        use __lexgen_automaton::*;
        impl rt::Rules for Rules {
            type Modes = rt::ModeStack;
            type Room = [u64; 8];
            const NO_DEAD_ENDS: Self::Room = [0; 8];
            const TABLES: &'static rt::Tables<'static> = &rt::Tables {
                classes: rt::Classes {
                    is_text: true,
                    narrow: rt::Cells {
                        bytes: &NARROW_CLASSES,
                        width: 1,
                    },
                    top: rt::Cells::EMPTY,
                    middle: rt::Cells::EMPTY,
                    leaves: rt::Cells::EMPTY,
                },
                sides: rt::Sides {
                    skips_bom: true,
                    word_edges: rt::Cells::EMPTY,
                },
                rules: rt::Dfa {
                    is_anchored: false,
                    starts: rt::Cells {
                        bytes: &RULE_STARTS,
                        width: 1,
                    },
                    class_count: 4,
                    next: rt::Cells {
                        bytes: &RULE_NEXT,
                        width: 1,
                    },
                    row_ends: rt::Cells::EMPTY,
                    winners: rt::Cells {
                        bytes: &RULE_WINNERS,
                        width: 1,
                    },
                },
                contexts: rt::Dfa {
                    is_anchored: false,
                    starts: rt::Cells {
                        bytes: &CONTEXT_STARTS,
                        width: 1,
                    },
                    class_count: 4,
                    next: rt::Cells {
                        bytes: &CONTEXT_NEXT,
                        width: 1,
                    },
                    row_ends: rt::Cells::EMPTY,
                    winners: rt::Cells {
                        bytes: &CONTEXT_WINNERS,
                        width: 1,
                    },
                },
                branches: &[
                    rt::Branch {
                        question: rt::Question::Follows(rt::ContextId(0)),
                        yes: rt::Winner::Known(rt::NONE),
                        no: rt::Winner::Known(0),
                    },
                ],
                trailing: &[],
                closers: rt::Closers::EMPTY,
                captures: rt::Captures::EMPTY,
                dialects: rt::Dialects::EMPTY,
                mode_changes: rt::Cells {
                    bytes: &MODE_CHANGES,
                    width: 1,
                },
                doomed: rt::Cells::EMPTY,
                memory: rt::Memory {
                    lingering: 1,
                    simple: 0,
                    findings: 0,
                },
                has_after: false,
                first_start: rt::StartId(0),
                has_eof: false,
                has_unmatched: false,
            };
            const UNFINISHED: rt::Cells<'static> = rt::Cells {
                bytes: &UNFINISHED,
                width: 1,
            };
            const NAMES: &'static [&'static str] = &[
                "opening token",
                "Quoted",
                "",
                "digits",
                "`'`",
                "text",
            ];
            const FIRST_BYTES: &'static [rt::FirstByteTable] = &rt::FirstByteTable::of_modes::<
                2,
            >(
                &[
                    &[
                        (b'\'', b'\'', rt::FirstByte::whole(rule::QUOTE)),
                        (b'0', b'9', rt::FirstByte::routine(READ_DIGITS_0)),
                    ],
                    &[
                        (b'\'', b'\'', rt::FirstByte::whole(rule::QUOTE_2)),
                        (b'\0', b'&', rt::FirstByte::routine(READ_TEXT_1)),
                        (b'(', b'\xFF', rt::FirstByte::routine(READ_TEXT_1)),
                    ],
                ],
            );
            const ROUTINES: &'static [rt::Routine] = &[read_digits_0, read_text_1];
        }
        const READ_DIGITS_0: usize = 0;
        const READ_TEXT_1: usize = 1;
        #[inline(never)]
        fn read_digits_0(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            let mut at = start + 1;
            let mut saved = (rt::NONE, start);
            'roll_back: {
                'digits_1_loop: loop {
                    if carry.has_dead_ends {
                        rt::unlikely();
                        return (rt::NONE, start);
                    }
                    if match rt::follows::<
                        Rules,
                    >(text, at, rt::ContextId(0), &CONTEXT_0) {
                        Some(holds) => !holds,
                        _ => return (rt::NONE, start),
                    } {
                        saved = (rule::DIGITS, at);
                    }
                    match text.byte(at) {
                        Some(b'0'..=b'9') => {
                            at += 1;
                            continue 'digits_1_loop;
                        }
                        _ => {
                            break 'roll_back;
                        }
                    }
                }
            }
            let (rule, end) = saved;
            if at - end > rt::LONG_ROLLBACK {
                return (rt::NONE, start);
            }
            at = end;
            return (rule, at);
        }
        #[inline(never)]
        fn read_text_1(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            let mut at = start + 1;
            at = text.vector_run(at, TEXT_BYTES_0, text_stops_0);
            return (rule::TEXT, at);
        }
        const BYTE_SETS: &[rt::ByteSet; 1] = &[
            rt::ByteSet(
                *b"111111111111111111111111111111111111111.111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111",
            ),
        ];
        static CONTEXT_0: rt::ContextBytes = rt::ContextBytes::new(
            b"abcdefghijklmnopqrstuvwxyz",
            b"\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0B\x0C\r\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1A\x1B\x1C\x1D\x1E\x1F !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`{|}~\x7F\x80\x81\x82\x83\x84\x85\x86\x87\x88\x89\x8A\x8B\x8C\x8D\x8E\x8F\x90\x91\x92\x93\x94\x95\x96\x97\x98\x99\x9A\x9B\x9C\x9D\x9E\x9F\xA0\xA1\xA2\xA3\xA4\xA5\xA6\xA7\xA8\xA9\xAA\xAB\xAC\xAD\xAE\xAF\xB0\xB1\xB2\xB3\xB4\xB5\xB6\xB7\xB8\xB9\xBA\xBB\xBC\xBD\xBE\xBF\xC0\xC1\xC2\xC3\xC4\xC5\xC6\xC7\xC8\xC9\xCA\xCB\xCC\xCD\xCE\xCF\xD0\xD1\xD2\xD3\xD4\xD5\xD6\xD7\xD8\xD9\xDA\xDB\xDC\xDD\xDE\xDF\xE0\xE1\xE2\xE3\xE4\xE5\xE6\xE7\xE8\xE9\xEA\xEB\xEC\xED\xEE\xEF\xF0\xF1\xF2\xF3\xF4\xF5\xF6\xF7\xF8\xF9\xFA\xFB\xFC\xFD\xFE\xFF",
        );
        /// The bytes that `[^']` matches.
        const TEXT_BYTES_0: &rt::ByteSet = &BYTE_SETS[0];
        #[inline(always)]
        fn text_stops_0(block: rt::Block) -> rt::Lanes {
            block.is(b'\'')
        }
        static NARROW_CLASSES: [u8; 129] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\0\0\0";
        static MODE_CHANGES: [u8; 4] = *b"\0\x06\x03\0";
        static RULE_STARTS: [u8; 2] = *b"\x02\x03";
        static RULE_NEXT: [u8; 28] = *b"\0\0\0\0\0\0\x01\0\0\x04\x01\0\x05\x06\x05\x05\0\0\0\0\x05\0\x05\x05\0\0\0\0";
        static RULE_WINNERS: [u8; 7] = *b"\0\x01\0\0\x06\n\x08";
        static CONTEXT_STARTS: [u8; 1] = *b"\x01";
        static CONTEXT_NEXT: [u8; 12] = *b"\0\0\0\0\0\0\0\x02\0\0\0\0";
        static CONTEXT_WINNERS: [u8; 3] = *b"\0\0\x04";
        static UNFINISHED: [u8; 7] = *b"\x04\x07\x06\x08\x08\n\x08";
    };
    impl ::lexgen::__private::Diagnosing for __lexgen_automaton::Rules {
        type Ledger = ::lexgen::__private::FirstOnly;
    }
};
