import { Fault } from "../support/fault.ts";
import type { Quantity } from "../support/quantity.ts";
import type { Expression, Statement } from "../syntax/ast.ts";
import { parseExpression } from "../syntax/expressions.ts";
import { numberBeforeText } from "../syntax/literals.ts";
import {
  compileNumber,
  compileSubscripts,
  compileValue,
  isArithmetic,
  type NumberCode,
  requireFinite,
  type ValueCode,
} from "./compile-expression.ts";
import type { Slot } from "./parameters.ts";
import type { Scope } from "./scope.ts";
import type { Scalar } from "./values.ts";

/** A parameter's name, with the subscripts that follow it. */
export interface Reference {
  readonly name: string;
  readonly subscripts: readonly number[] | undefined;
}

const TABLE_BINDING = /^%\s*(\w+)\s*%$/;
const LOCAL_PARAMETER = /^AR(?:G\d|\d\d)$/i;

/**
 * One field of a running statement, after `%…%` substitution. APDL gives a field no type of its
 * own: `X` may be a label, a parameter or a file name, so the command says how to read it.
 */
export class Argument {
  /** As written, without the blanks around it. */
  readonly text: string;
  private parsed: Expression | undefined;
  private numberCode: NumberCode | undefined;
  private valueCode: ValueCode | undefined;
  private following: Argument | undefined;
  /** Where the field is just ARG1 or its kin: a macro passes a blank on as a blank. */
  private readonly local: Slot | undefined;

  /** @param position Its place in the statement; the command's name is 1. */
  constructor(
    private readonly statement: Statement,
    readonly position: number,
    private readonly scope: Scope,
  ) {
    this.text = statement.fields[position - 1]?.text ?? "";
    const isLocal = this.text.length === 4 && LOCAL_PARAMETER.test(this.text);
    this.local = isLocal ? scope.parameters.slot(this.text.toUpperCase()) : undefined;
  }

  get blank(): boolean {
    return this.text === "" || (this.local !== undefined && this.local.value === undefined);
  }

  /** Whether it is a plain number, rather than a parameter or an expression. */
  get isLiteral(): boolean {
    return !this.blank && this.expression.kind === "number";
  }

  get expression(): Expression {
    this.parsed ??= parseExpression(this.text, this.scope.limits.expressionNesting);
    return this.parsed;
  }

  /** Evaluates it as an expression. A blank is zero. */
  number(): number {
    if (this.blank) return 0;
    const { expression } = this;
    if (expression.kind === "number") return requireFinite(expression.value);
    if (expression.kind === "error") return this.leadingNumber();
    this.numberCode ??= compileNumber(expression, this.scope);
    return requireFinite(this.located(this.numberCode));
  }

  /** Evaluates it to a number or a text. */
  value(): Scalar {
    if (this.blank || this.expression.kind === "error") return this.number();
    this.valueCode ??= compileValue(this.expression, this.scope);
    return this.located(this.valueCode);
  }

  /** Whether it is a number, a numeric parameter or an expression, rather than a word. */
  isNumeric(): boolean {
    if (this.blank) return false;
    const { expression } = this;
    if (expression.kind === "name") return this.scope.parameters.slot(expression.name).isNumber;
    return isArithmetic(expression) || (this.isCall() && typeof this.value() === "number");
  }

  /** As a name: without quotes, and the value of a character parameter in place of its name. */
  string(): string {
    if (this.blank) return "";
    const { expression } = this;
    if (expression.kind === "string") return expression.value.trim();
    if (expression.kind === "name") {
      const { text, array } = this.scope.parameters.slot(expression.name);
      return (array?.kind === "STRING" ? String(array.get([])) : text)?.trim() ?? this.text;
    }
    const value = this.isCall() ? this.value() : this.text;
    return typeof value === "string" ? value.trim() : this.text;
  }

  /** `string()` in upper case. */
  word(): string {
    return this.string().toUpperCase();
  }

  /** A number, or the TABLE that `%name%` binds. */
  quantity(): Quantity {
    const name = TABLE_BINDING.exec(this.text)?.[1].toUpperCase();
    if (name === undefined) return this.number();
    return { table: this.located(() => this.scope.parameters.table(name)).name };
  }

  /** The parameter or entry that the field names, without evaluating it. */
  reference(): Reference | undefined {
    if (this.text === "") return undefined;
    const { expression } = this;
    if (expression.kind === "name") return { name: expression.name, subscripts: undefined };
    if (expression.kind !== "call") return undefined;
    const subscripts = this.located(compileSubscripts(expression.operands, this.scope));
    return { name: expression.name, subscripts };
  }

  /** The text from here to the end of the statement, commas included. */
  rest(): string {
    const { fields, line } = this.statement;
    const own = fields[this.position - 1];
    return own ? line.slice(own.start, fields[fields.length - 1].end) : "";
  }

  /** The field `count` places on; blank beyond the last. */
  next(count = 1): Argument {
    let argument: Argument = this;
    for (let k = 0; k < count; k++) {
      argument.following ??= new Argument(this.statement, argument.position + 1, this.scope);
      argument = argument.following;
    }
    return argument;
  }

  /** The number of fields from here to the last that was written. */
  get remaining(): number {
    return Math.max(0, this.statement.fields.length - this.position + 1);
  }

  private leadingNumber(): number {
    const leading = numberBeforeText(this.text);
    if (!leading) return this.located(compileNumber(this.expression, this.scope));
    this.scope.warn("ignored-text", leading.message, "Is a comma missing?");
    return leading.value;
  }

  private isCall(): boolean {
    const { expression, scope } = this;
    if (expression.kind !== "call") return false;
    const { name } = expression;
    return (scope.parameters.slot(name).array ?? scope.findFunction(name)) !== undefined;
  }

  private located<T>(evaluate: () => T): T {
    try {
      return evaluate();
    } catch (error) {
      if (error instanceof Fault) error.field ??= this.position;
      throw error;
    }
  }
}
