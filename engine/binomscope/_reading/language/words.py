"""The words of headers, results and total rows, by class. A word that ends in * stands for all that start so."""

CLASSES = {
    "defective": "забракован* "
    "defective defectives def reject rejects rejected rej rejection rejections fail fails failed failing "
    "failure failures bad faulty nonconforming noncompliant unacceptable nc ng nok nogo ko fehlerhaft* fehlteile nio "
    "defekt defekte schlecht beanstandet* defectueu* rejet* refuse* mauvais* defectuos* rechaz* malas malos fallos "
    "defeituos* rejeit* reprovad* refugad* ruins difettos* respint* afgekeurd* afkeur wadliw* niezgodn* vadn* "
    "neshodn* hatali kusurlu defekta underkand* viallis* брак* дефектн* негодн* 不良 不良品 不合格 次品 不適合品 불량 "
    "불합격",
    "defects": "defaut defecto defeito difetto "
    "defect defects naoconformidade* noconformidad* nonconformite* "
    "nonconformances nonconformities nonconformity faults flaws fehler mangel defauts "
    "defectos defeitos difetti wady дефекты дефектов 缺陷 欠点 欠陥 결함",
    "scrap": "scrap scrapped ausschuss rebut rebuts refugo refugos scarti scarto scartati braki zmetky selejt 报废 "
    "废品",
    "rework": "retest pending skipped untested aborted "
    "rework reworked reworks repair repaired hold held quarantine nacharbeit retouche* retrabajo* "
    "retrabalho* rilavor* 返工 手直",
    "passed": "acceptance felfri* saglam "
    "pass passes passed passing good ok okay accept accepts accepted acceptable acc approved conforming "
    "conform compliant gut gute io bestanden gutteile bon bons bonnes conforme conformes accepte* bueno buenos buenas "
    "aceptad* aprobad* aprovad* boas conformi buoni goed goedgekeurd dobre zgodne godkand* годн* 合格 良品 양품 합격",
    "inspected": "inspected insp tested checked sampled examined audited trials stichprobe stichproben gepruft* "
    "controles controlee* inspectes inspectee* inspeccionad* revisad* inspecionad* testad* ispezionat* controllat* "
    "gekeurd gecontroleerd sprawdzon* skontrolowan* kontroller* проверен* выборк* 検査数 检验数 检查数 檢驗數 抽检 "
    "抽样 抽樣 抜取 검사수",
    "inspection": "inspection inspections inspect test tests check audit pruf prufung controle control kontrol* "
    "inspeccion inspecao 検査 检验 检查 檢驗 검사",
    "sample": "probki sample echantillon muestra amostra campione steekproef probka proba 样本 サンプル 샘플 시료",
    "amount": "total totals qty quantity units pieces pcs parts samples items menge anzahl gesamt umfang stuck stk "
    "teile quantite qte cantidad piezas unidades quantidade qtd qtde pecas quantita pezzi totale aantal totaal antal "
    "ilosc liczba sztuk pocet adet количество всего шт 数量 総数 总数 總數 수량",
    "size": "licznosc size grosse taille tamano tamanho dimensione grootte wielkosc объем размер サイズ",
    "count": "count counts cnt freq frequency 数 數 件数 수",
    "number": "no nr number num nb nbr nombre numero nummer номер 号 號 番号 번호",
    "events": "x d k r np events successes errors cases positives incidence found",
    "stock": "produced production received delivered shipped ordered built made produziert gefertigt geliefert "
    "produit produits produites producid* produzid* prodotti 生産 生产 产量 생산",
    "input": "input started 投入",
    "output": "output completed 产出",
    "planned": "planned plan target required scheduled expected soll 計画 计划",
    "lot": "partii parti "
    "lot lots batch los charge chargen lote lotto partia partij sarze label subgroup group партия партии "
    "ロット 批 批号 批次 로트",
    "name": "vendor po "
    "id name date datum day week month year period quarter shift line part product supplier machine station "
    "order job model style ward site plant cavity stage operation process tag woche monat schicht linie jour semaine "
    "mois equipe dia fecha semana mes turno linea linha data giorno settimana dag дата смена 日付 日期 날짜",
    "unit": "unit index row rownames obs",
    "serial": "serial sn serien serie barcode",
    "result": "result results status outcome verdict disposition decision judgement judgment ergebnis befund resultat "
    "resultado esito wynik результат 判定 結果 结果 결과",
    "percent": "percent percentage pct prozent porcentaje pourcentage percentual percentuale procent процент",
    "rate": "rate ratio share anteil quote taux tasa taxa tasso доля 率 률 율",
    "proportion": "proportion prop fraction",
    "ppm": "ppm dppm",
    "yield": "yield fpy fty ftq ausbeute rendement rendimiento rendimento 歩留 良率 直通率 수율",
    "cause": "type code reason cause category mode description art grund ursache motif motivo causa tipo 原因 内容 "
    "类型",
    "other": "dpmo dpu limit allowed allowable max maximum min aql ac re ucl lcl cumulative cum cost costs price "
    "lower upper average avg mean time minutes mins hours hrs seconds sec duration downtime step weight kg length "
    "width mm temp temperature pressure speed humidity age dose badge operator inspector employee comment comments "
    "remark remarks note notes level usd eur zeit dauer kosten gewicht prufer bemerkung* temps duree poids tiempo "
    "peso tempo 時間 时间",
    "not": "not non nicht nao niet nie ej inte ikke sin sem sans senza ohne without zero free frei не без 不 非 未 無 "
    "无",
    "filler": "of the in per and at on for de des du di da do del la le der die von el sub first final actual all "
    "daily observed ist n 品 量 件 個 个",
}

TOTALS = (
    "total totals grandtotal subtotal subtotals sum summe gesamt gesamtergebnis gesamtsumme zwischensumme insgesamt "
    "overall totale totaal subtotaal totaux totales soustotal totalgeneral somme suma soma summa totalt razem celkem "
    "toplam osszesen yhteensa pooled итого итог всего 合計 合计 总计 總計 小計 小计 総計 합계 소계 총계"
)
AVERAGES = "average avg mean median mittelwert durchschnitt moyenne promedio среднее 平均 평균"
STATISTICS = "min max minimum maximum count sd stdev stddev range ucl lcl cl target"
YES = "1 yes y true t ja oui si sim wahr vrai да"
NO = "0 no n false f nein non nao nee falsch faux нет"
TICKS = "x ✓ ✔ √ ☑ ✗ ✘ × v ● ○"
