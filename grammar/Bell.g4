// The .bell language. After a change, run grammar/regenerate and commit the result.
//
// Language/Parsing/StatementSplitter stands between the lexer and the parser. It cuts the tokens into
// statements, which are parsed one by one, and gives the tokens below their types from where they stand.
// Chains are loops, not recursion, so that only brackets deepen the parser's stack.
grammar Bell;

tokens {
    // A name at the start of a statement.
    LET, PARAM, ASSUME, ASSERT, REPORT, MEASURE, MIX, MERGE, TARGET,
    OBSERVABLE, UNITARY, OPERATOR, PROJECTORS, SQUARE, STRATEGY, STATE, MAXIMIZE,
    // '(' after a name, and '[' after a name, a closing bracket or a dagger.
    CALL, INDEX
}

line: statement EOF;

statement
    : LET NAME (CALL names? RPAREN)? ASSIGN sum                         # let
    | PARAM names (IN (interval | sum DOTS sum?))?                      # param
    | ASSUME comparison                                                 # assume
    | ASSERT comparison loop*                                           # assert
    | REPORT sum                                                        # report
    | MEASURE sum (WEIGHTS sum)? loop*                                  # measure
    | MIX sum                                                           # mix
    | MERGE (ON | NAME)                                                 # merge
    | TARGET sum loop*                                                  # target
    | OBSERVABLE family ON NAME                                         # observable
    | UNITARY family ORDER sum ON NAME                                  # unitary
    | OPERATOR family SPECTRUM sum ON NAME                              # normalOperator
    | PROJECTORS family OUTCOMES sum ON NAME                            # projectors
    | SQUARE sum (WEIGHT sum)? loop*                                    # square
    | STRATEGY NAME INDEX items RBRACKET ASSIGN sum loop*               # strategy
    | STATE sum                                                         # state
    | MAXIMIZE sum                                                      # maximize
    ;

// What the command line's options and `simplify` hold.
lonelyExpression: sum EOF;

names: NAME (COMMA NAME)*;
interval: open=(LPAREN | LBRACKET) sum COMMA sum close=(RPAREN | RBRACKET);
family: NAME INDEX range (COMMA range)* RBRACKET;
range: sum DOTS sum;
loop: FOR NAME IN range;
comparison: sum (relation sum)+;
relation: EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST;

// From the loosest binding to the tightest.
sum: tensor (sign tensor)*;
tensor: product (KRON product)*;
product: signed factor*;
factor: (TIMES | DIVIDE) signed | power;
signed: sign* power;
sign: PLUS | MINUS;
power: operand (exponent | adjoint)*;
exponent: CARET sign* operand;
adjoint: DAGGER suffix*;
operand: RADICAL* atom suffix*;
suffix: INDEX items RBRACKET | SUPERSCRIPT | TRANSPOSE;

atom
    : NUMBER                                                            # number
    | NAME (CALL items? RPAREN)?                                        # name
    | LPAREN sum RPAREN                                                 # group
    | LBRACKET items? RBRACKET                                          # list
    ;

items: sum (loop+ | (COMMA sum)*);

FOR: 'for';
IN: 'in' | '∈';
ON: 'on';
WEIGHT: 'weight';
WEIGHTS: 'weights';
ORDER: 'order';
OUTCOMES: 'outcomes';
SPECTRUM: 'spectrum';

// π is no letter, so that 2πi is a product.
NAME: LETTER (LETTER | DIGIT | SUBSCRIPT)* | 'π' (DIGIT | SUBSCRIPT)* | '∞';
NUMBER: (DIGIT+ ('.' DIGIT+)? | '.' DIGIT+) ([eE] [+\-−]? DIGIT+)?;
SUPERSCRIPT: '⁻'? [⁰¹²³⁴-⁹]+;

PLUS: '+';
MINUS: [\-−–‐‑];
TIMES: [*·×⋅∙∗];
DIVIDE: [/÷∕⁄];
KRON: '⊗';
CARET: '^' | '**';
DAGGER: '^'? '†';
TRANSPOSE: 'ᵀ';
RADICAL: '√';
EQUAL: '==';
UNEQUAL: '!=' | '≠';
AT_MOST: '<=' | '≤' | '⩽';
AT_LEAST: '>=' | '≥' | '⩾';
LESS: '<';
GREATER: '>';
ASSIGN: '=';
DOTS: '..' | '...' | '…';
COMMA: ',';
LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';

NEWLINE: '\n';
COMMENT: '#' ~'\n'* -> skip;
SPACE: [ \t\u000B\f\u00A0\u00AD\u2000-\u200F\u202F\u205F\u2060\u3000\uFEFF]+ -> skip;

// No rule takes these two: they are there to be explained.
LATEX: '\\' [a-zA-Z]+;
STRAY: .;

fragment DIGIT: [0-9];
fragment SUBSCRIPT: [₀-₉];
fragment LETTER: [a-zA-Z_µÀ-ÖØ-öø-ɏΑ-Ωα-ορ-ωϑϕϖϱϵЀ-ӿ];
