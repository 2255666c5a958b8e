import { formatMoment } from "../../mod/core/time.ts";
import { DECIMAL_MARKS, type DecimalMark, INTL_LOCALES, type Locale } from "../../mod/core/wording.ts";
import { Big, type Decimal } from "../../mod/trading/money.ts";

type Amount = Big | Decimal;

/** Numbers and times as one person reads them. */
export class Figures {
  constructor(private readonly locale: Locale, private readonly now: number) {}

  get decimalMark(): DecimalMark {
    return DECIMAL_MARKS[this.locale.language];
  }

  get dollarStyle(): Intl.NumberFormatOptions {
    // To many who read Spanish a bare $ is a peso.
    const currencyDisplay = this.locale.language === "es" ? "symbol" : "narrowSymbol";
    return { style: "currency", currency: "USD", currencyDisplay };
  }

  money(amount: Amount): string {
    return this.#format(amount, this.dollarStyle);
  }

  /** Fills and small stocks have fractions of a cent. */
  price(amount: Amount): string {
    return this.#format(amount, { ...this.dollarStyle, maximumFractionDigits: 4 });
  }

  /** Without grouping, so that it reads one way only. */
  plain(amount: Amount): string {
    return Big(amount).toFixed().replace(".", this.decimalMark);
  }

  /** `▲ +$12.50 (+1.25%)` */
  change(amount: Amount, fraction?: Amount | null): string {
    const signDisplay = "exceptZero";
    const arrow = ["▼ ", "", "▲ "][Big(amount).round(2).cmp(0) + 1];
    const percent = fraction &&
      this.#format(fraction, { style: "percent", minimumFractionDigits: 2, signDisplay });
    return arrow + this.#format(amount, { ...this.dollarStyle, signDisplay }) +
      (percent ? ` (${percent})` : "");
  }

  moment(at: number): string {
    return formatMoment(at, this.locale, this.now);
  }

  /** `Intl` takes decimal text as it is, with no float in between. */
  #format(amount: Amount, options: Intl.NumberFormatOptions): string {
    const text = Big(amount).toFixed() as Intl.StringNumericLiteral;
    return new Intl.NumberFormat(INTL_LOCALES[this.locale.language], options).format(text);
  }
}
