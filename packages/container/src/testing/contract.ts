/** One check of a contract. Give `name` and `run` to any test runner. */
export interface ContractCheck {
  readonly name: string;
  /** Rejects if the implementation breaks the contract. */
  readonly run: () => Promise<void>;
}
