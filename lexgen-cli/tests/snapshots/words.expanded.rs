const _: () = {
    #[automatically_derived]
    impl<'__lent> ::lexgen::__private::Streamable<'__lent> for Token {
        type Token = Self;
    }
    #[automatically_derived]
    impl<'s> ::lexgen::__private::LexerTypes<'s> for Token {
        type SourceType = ::core::primitive::str;
        type ExtrasType = ();
        type ErrorType = ::lexgen::Error;
        type __Rules = __lexgen_automaton::Rules;
    }
    #[automatically_derived]
    impl<'s> ::lexgen::Lexer<'s> for Token {
        type Source = ::core::primitive::str;
        type Extras = ();
        type Error = ::lexgen::Error;
        type Mode = ::lexgen::OnlyMode;
        type Flag = ::lexgen::NoFlag;
        #[inline]
        fn token_name(&self) -> &'static ::core::primitive::str {
            match *self {
                Self::If { .. } => "`if`",
                Self::Else { .. } => "`else`",
                Self::Assign { .. } => "`=`",
                Self::Name { .. } => "name",
                Self::Number { .. } => "number",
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
        const __HAS_ACTIONS: ::core::primitive::bool = false;
        const __HAS_CALLBACKS: ::core::primitive::bool = false;
        #[inline]
        fn __plain(__rule: ::core::primitive::u32) -> ::core::option::Option<Self> {
            ::lexgen::__private::Some(
                match __rule {
                    0..=4 => {
                        match __rule {
                            0 => Self::If {},
                            1 => Self::Else {},
                            2 => Self::Assign {},
                            3 => Self::Name {},
                            4 => Self::Number {},
                            _ => return ::lexgen::__private::None,
                        }
                    }
                    _ => return ::lexgen::__private::None,
                },
            )
        }
    }
    mod __lexgen_automaton {
        pub mod rule {
            pub const IF: u32 = 0;
            pub const ELSE: u32 = 1;
            pub const ASSIGN: u32 = 2;
            pub const NAME: u32 = 3;
            pub const NUMBER: u32 = 4;
        }
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::default::Default)]
        pub struct Rules;
    }
    const _: () = {
        use ::lexgen::__private::scope::*;
        use __lexgen_automaton::*;
        impl rt::Rules for Rules {
            type Modes = rt::NoModes;
            type Room = [u64; 0];
            const NO_DEAD_ENDS: Self::Room = [0; 0];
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
                    class_count: 14,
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
                contexts: rt::Dfa::EMPTY,
                branches: &[],
                trailing: &[],
                closers: rt::Closers::EMPTY,
                captures: rt::Captures::EMPTY,
                dialects: rt::Dialects::EMPTY,
                mode_changes: rt::Cells::EMPTY,
                doomed: rt::Cells::EMPTY,
                memory: rt::Memory {
                    lingering: 0,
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
                "",
                "",
                "`=`",
                "skipped text",
                "number",
                "name",
            ];
            const BULK: ::core::option::Option<&'static rt::Bulk<'static>> = Some(
                &rt::Bulk {
                    mode: rt::ModeId(0),
                    cuts: rt::Cuts {
                        blanks: *b"\x04\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0",
                        after_blanks: *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        runs: [
                            *b"\x80\xC0\xC0\xC0\xC0\xC0\xC0\xC0\xC0\xC0\xC0@@@@@",
                            *b"\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\0\0\0\0\0\0",
                            *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        ],
                        inner: *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        pairs: [
                            *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                            *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                            *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                            *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        ],
                    },
                    hash: rt::KeywordHash {
                        multipliers: [0x6c45d188009454f, 0x0],
                        displacements: &[0, 0],
                    },
                    lookup: rt::Lookup(&BULK_LOOKUP),
                },
            );
            const FIRST_BYTES: &'static [rt::FirstByteTable] = &rt::FirstByteTable::of_modes::<
                1,
            >(
                &[
                    &[
                        (b' ', b' ', rt::FirstByte::SPACE),
                        (b'=', b'=', rt::FirstByte::whole(rule::ASSIGN)),
                        (b'a', b'z', rt::FirstByte::routine(READ_SHORT_NAME_4)),
                        (b'0', b'9', rt::FirstByte::routine(READ_SHORT_NUMBER_3)),
                        (b'/', b'/', rt::FirstByte::routine(READ_SKIP_0)),
                        (b'\n', b'\n', rt::FirstByte::routine(READ_BLANKS)),
                    ],
                ],
            );
            const ROUTINES: &'static [rt::Routine] = &[
                read_blanks,
                read_skip_0,
                read_number_1,
                read_name_2,
                read_short_number_3,
                read_short_name_4,
            ];
            #[inline(always)]
            fn end_of_blanks(
                text: rt::Text<'_>,
                at: usize,
                carry: &mut rt::Carry,
            ) -> usize {
                carry.guess.run(text, at, BLANK_BYTES_0, blank_stops_0)
            }
            #[inline]
            fn keyword(text: rt::Text<'_>, code: u32, start: usize, at: usize) -> u32 {
                match code {
                    rule::NAME => NAME_KEYWORDS.find(text, start, at),
                    _ => code,
                }
            }
        }
        const READ_BLANKS: usize = 0;
        const READ_SKIP_0: usize = 1;
        const READ_NUMBER_1: usize = 2;
        const READ_NAME_2: usize = 3;
        const READ_SHORT_NUMBER_3: usize = 4;
        const READ_SHORT_NAME_4: usize = 5;
        #[inline(never)]
        fn read_blanks(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            rt::blanks::<Rules>(text, start, carry)
        }
        #[inline(never)]
        fn read_skip_0(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            let mut at = start + 1;
            match text.byte(at) {
                Some(b'/') => {
                    at += 1;
                    at = text.vector_run(at, SKIP_BYTES_1, skip_stops_1);
                    return (rt::SKIP, at);
                }
                _ => {
                    return rt::unfinished(carry, rt::StateId(3), at);
                }
            }
        }
        #[inline(never)]
        fn read_number_1(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            let mut at = start + 1;
            at = text.vector_run(at, NUMBER_BYTES_2, number_stops_2);
            match text.byte(at) {
                Some(b'.') => {
                    at += 1;
                    match text.byte(at) {
                        Some(b'0'..=b'9') => {
                            at += 1;
                            at = text.vector_run(at, NUMBER_BYTES_2, number_stops_2);
                            return (rule::NUMBER, at);
                        }
                        _ => {
                            at -= 1;
                            return (rule::NUMBER, at);
                        }
                    }
                }
                _ => {
                    return (rule::NUMBER, at);
                }
            }
        }
        #[inline(never)]
        fn read_name_2(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            let mut at = start + 1;
            'name_found: {
                at = text.vector_run(at, NAME_BYTES_3, name_stops_3);
                break 'name_found;
            }
            return (NAME_KEYWORDS.find(text, start, at), at);
        }
        #[inline(never)]
        fn read_short_number_3(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            if let Some(mut window) = rt::Window::<
                { rt::TWO_BLOCKS },
            >::new(text, start) {
                match window.run(number_stops_2) {
                    Some(b'.') => {
                        window.step(true);
                        match window.byte() {
                            Some(b'0'..=b'9') => {
                                window.step(false);
                                match window.run(number_stops_2) {
                                    Some(_) => {
                                        let at = window.at();
                                        return (rule::NUMBER, at);
                                    }
                                    _ => {}
                                }
                            }
                            _ => {}
                        }
                    }
                    Some(_) => {
                        let at = window.at();
                        return (rule::NUMBER, at);
                    }
                    _ => {}
                }
            }
            rt::unlikely();
            read_number_1(text, start, carry)
        }
        #[inline(never)]
        fn read_short_name_4(
            text: rt::Text<'_>,
            start: usize,
            carry: &mut rt::Carry,
        ) -> (u32, usize) {
            if let Some(mut window) = rt::Window::<{ rt::ONE_BLOCK }>::new(text, start) {
                match window.run(name_stops_3) {
                    Some(_) => {
                        let at = window.at();
                        return (NAME_KEYWORDS.find(text, start, at), at);
                    }
                    rt::None => {
                        if let Some(mut window) = window.slide() {
                            match window.run(name_stops_3) {
                                Some(_) => {
                                    let at = window.at();
                                    return (NAME_KEYWORDS.find(text, start, at), at);
                                }
                                _ => {}
                            }
                        }
                    }
                    _ => {}
                }
            }
            rt::unlikely();
            read_name_2(text, start, carry)
        }
        const BYTE_SETS: &[rt::ByteSet; 4] = &[
            rt::ByteSet(
                *b"..........1.....................1...............................................................................................................................................................................................................................",
            ),
            rt::ByteSet(
                *b"1111111111.11.11111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111111",
            ),
            rt::ByteSet(
                *b"................................................1111111111......................................................................................................................................................................................................",
            ),
            rt::ByteSet(
                *b".................................................................................................11111111111111111111111111.....................................................................................................................................",
            ),
        ];
        /// The bytes that `[\n ]` matches.
        const BLANK_BYTES_0: &rt::ByteSet = &BYTE_SETS[0];
        #[inline(always)]
        fn blank_stops_0(block: rt::Block) -> rt::Lanes {
            !(block.is(b'\n') | block.is(b' '))
        }
        /// The bytes that `.` matches.
        const SKIP_BYTES_1: &rt::ByteSet = &BYTE_SETS[1];
        #[inline(always)]
        fn skip_stops_1(block: rt::Block) -> rt::Lanes {
            block.is(b'\n') | block.is(b'\r')
        }
        /// The bytes that `[0-9]` matches.
        const NUMBER_BYTES_2: &rt::ByteSet = &BYTE_SETS[2];
        #[inline(always)]
        fn number_stops_2(block: rt::Block) -> rt::Lanes {
            !block.between(b'0', b'9')
        }
        /// The bytes that `[a-z]` matches.
        const NAME_BYTES_3: &rt::ByteSet = &BYTE_SETS[3];
        #[inline(always)]
        fn name_stops_3(block: rt::Block) -> rt::Lanes {
            !block.between(b'a', b'z')
        }
        const NAME_KEYWORDS: rt::Keywords<1> = rt::Keywords {
            host: rule::NAME,
            is_text: <Rules as rt::Rules>::TABLES.classes.is_text,
            is_caseless: false,
            hash: rt::KeywordHash {
                multipliers: [0xe220a8397b1dcdaf, 0x0],
                displacements: &[0, 0],
            },
            slots: &NAME_KEYWORDS_SLOTS,
            long: &[],
            longest: 0,
        };
        const NAME_KEYWORDS_NONE: rt::Slot<1> = rt::Slot::new(
            b"",
            false,
            rule::NAME,
            rule::NAME,
        );
        static NAME_KEYWORDS_SLOTS: [rt::Slot<1>; 4] = [
            rt::Slot::new(b"if", false, rule::NAME, rule::IF),
            NAME_KEYWORDS_NONE,
            rt::Slot::new(b"else", false, rule::NAME, rule::ELSE),
            NAME_KEYWORDS_NONE,
        ];
        static NARROW_CLASSES: [u8; 129] = *b"\0\0\0\0\0\0\0\0\0\0\x01\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\x05\x06\x06\x06\x06\x06\x06\x06\x06\x06\x06\0\0\0\x07\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\x08\x08\x08\t\n\x08\x08\x0B\x08\x08\x0C\x08\x08\x08\x08\x08\x08\r\x08\x08\x08\x08\x08\x08\x08\0\0\0\0\0\0";
        static RULE_STARTS: [u8; 1] = *b"\x01";
        static RULE_NEXT: [u8; 140] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\x02\0\x03\x04\x05\x06\x06\x06\x06\x06\x06\0\x02\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x06\x06\x06\x06\x06\x06\x07\0\0\x07\x07\x07\x07\x07\x07\x07\x07\x07\x07\x07\0\0\0\0\0\0\t\0\0\0\0\0\0\0\0\0\0\0\0\0\t\0\0\0\0\0\0\0";
        static RULE_WINNERS: [u8; 10] = *b"\0\0\x02\0\x0C\x08\n\x02\0\x0C";
        static UNFINISHED: [u8; 10] = *b"\x02\x04\x06\x06\x08\x04\n\x06\x08\x08";
        static BULK_LOOKUP: [u8; 3128] = *b"\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\xFF\xFF\xFF\xFF\xFF\0\0\0\0\xFF\xFF\xFF\xFF\0\0\0\0\0\xFF\xFF\xFF\0\0\0\0\0\0\xFF\xFF\0\0\0\0\0\0\0\xFF\0\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF?\0\0\xFF\x1F\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF?\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF_\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\x1F\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\x04 \0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\x03@\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFFif\xFF\xFF\xFF\xFF\xFF\xFF=\xFF\xFF\xFF\xFF\xFF\xFF\xFFelse\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0@\0\0\x02\x80\0\0\x01@\0\0";
    };
    impl ::lexgen::__private::Diagnosing for __lexgen_automaton::Rules {
        type Ledger = ::lexgen::__private::Blank;
    }
};
