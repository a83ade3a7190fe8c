//! Builds a credit transfer of ISO 20022 from nothing, and prints it.

#[path = "../pain.rs"]
mod pain;

use lom_runtime::{Date, DateTime, Decimal, Report};
use pain::*;

fn party(name: &str) -> PartyIdentification135 {
    PartyIdentification135 {
        nm: Some(name.into()),
        ..Default::default()
    }
}

fn main() -> Result<(), Report> {
    let amount = ActiveOrHistoricCurrencyAndAmount::new("12.50".parse::<Decimal>()?, "EUR");
    let transfer = CreditTransferTransaction34 {
        cdtr: Some(party("Example Press").into()),
        cdtr_acct: Some(CashAccount38::new("FR7630006000011234567890189").into()),
        ..CreditTransferTransaction34::new(PaymentIdentification6::new("E2E-1"), amount)
    };
    let bank = FinancialInstitutionIdentification18 {
        bicfi: Some("EXAMDEFF".into()),
        ..Default::default()
    };
    let payment = PaymentInstruction30::new(
        "PAY-1",
        PaymentMethod3Code::Trf,
        Date::new(2026, 1, 2)?,
        party("Example School"),
        CashAccount38::new("DE02120300000000202051"),
        BranchAndFinancialInstitutionIdentification6::new(bank),
        [transfer],
    );

    let header = GroupHeader85::new("MSG-1", DateTime::now(), "1", party("Example School"));
    let document = Document::new(CustomerCreditTransferInitiationV09::new(header, [payment]));
    print!("{}", document.to_xml()?);
    Ok(())
}
