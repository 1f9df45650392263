package dev.harrier.cli.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResponsePrinterTest extends BronTestBase {
    private static final String LIST = """
            {'transactions':[
              {'status':'new','transactionId':'007','createdAt':'1777304897000','fee':0.000000010,'params':{'memo':'yes'},
               '_embedded':{'events':[{'amount':'1.10','createdAt':1777304897620},{'amount':'2'}]}},
              {'transactionId':'b','note':'\\u001b[2J\\u202eis a very long note, which goes on and on'}]}""";

    private String list(String flags) {
        answer(LIST);
        return succeed("tx list " + flags);
    }

    @Test
    void jsonIsIndentedAndKeepsTheWrapperAndTheOrderOfColumns() {
        assertThat(list("--columns transactionId,fee,params.memo,params.none")).isEqualTo("""
                {
                  "transactions": [
                    {
                      "transactionId": "007",
                      "fee": 0.000000010,
                      "params": {
                        "memo": "yes"
                      }
                    },
                    {
                      "transactionId": "b"
                    }
                  ]
                }
                """);
    }

    @Test
    void jsonlSortsKeysShowsTimesAndEscapesWhatATerminalWouldObey() {
        assertThat(list("--output jsonl")).isEqualTo(json("""
                {'_embedded':{'events':[{'amount':'1.10','createdAt':'2026-04-27T15:48:17.620Z'},{'amount':'2'}]},\
                'createdAt':'2026-04-27T15:48:17.000Z','fee':0.000000010,'params':{'memo':'yes'},'status':'new','transactionId':'007'}
                {'note':'\\u001B[2J\\u202eis a very long note, which goes on and on','transactionId':'b'}
                """));
        assertThat(succeed("workspace info --output jsonl")).hasLineCount(1);
    }

    @Test
    void yamlKeepsTextAsTextAndNumbersAsNumbers() {
        assertThat(list("--output yml --columns transactionId,fee,params,_embedded.events.amount,note"))
                .isEqualTo("""
                transactions:
                - transactionId: "007"
                  fee: 0.000000010
                  params:
                    memo: "yes"
                  _embedded:
                    events:
                    - amount: "1.10"
                    - amount: "2"
                - transactionId: b
                  note: "\\e[2J\\U0000202eis a very long note, which goes on and on"
                """);
    }

    @Test
    void aTableHasTheScalarFieldsCutToSize() {
        assertThat(list("--output table")).isEqualTo("""
                transactionId  status  createdAt                 fee          note
                007            new     2026-04-27T15:48:17.000Z  0.000000010
                b                                                             [2Jis a very long note, whi…
                """);
        assertThat(list("--output table --cell-max 0 --columns _embedded.events.amount,_embedded.events,params,note"))
                .isEqualTo("""
                _embedded.events.amount  _embedded.events  params  note
                1.10,2                   […2]              {…}
                                                                   [2Jis a very long note, which goes on and on
                """);
    }

    @Test
    void aTableOfOneObjectIsALineForEachField() {
        assertThat(succeed("workspace info --output table"))
                .isEqualTo("workspaceId  ws_test01\nname         Treasury\ntag          t\n");
    }

    @Test
    void colourIsForTerminalsUnlessTheEnvironmentSaysOtherwise() {
        assertThat(succeed("workspace info")).doesNotContain("\033");
        terminal.env("FORCE_COLOR", 1);
        assertThat(succeed("workspace info")).contains("\033");
        terminal.env("FORCE_COLOR", "").terminals("1");
        assertThat(succeed("workspace info")).contains("\033");
        terminal.env("FORCE_COLOR", 1).env("NO_COLOR", 1);
        assertThat(succeed("workspace info")).doesNotContain("\033");
    }
}
