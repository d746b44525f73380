"""Made-up records in the form of the National Bridge Inventory's delimited file."""

RECORD = {
    "STATE_CODE_001": "04",
    "STRUCTURE_NUMBER_008": "00042          ",
    "RECORD_TYPE_005A": "1",
    "FEATURES_DESC_006A": "'Dry Wash'",
    "FACILITY_CARRIED_007": "'Mill Road'",
    "LOCATION_009": "'2 mi N of  town'",
    "ADT_029": "5000",
    "MEDIAN_CODE_033": "0",
    "DEGREES_SKEW_034": "0",
    "SERVICE_ON_042A": "1",
    "STRUCTURE_KIND_043A": "1",
    "STRUCTURE_TYPE_043B": "01",
    "MAIN_UNIT_SPANS_045": "5",
    "MAX_SPAN_LEN_MT_048": "9",
    "LEFT_CURB_MT_050A": "1.5",
    "RIGHT_CURB_MT_050B": "0",
    "ROADWAY_WIDTH_MT_051": "7.3",
    "DECK_WIDTH_MT_052": "9.6",
    "SUPERSTRUCTURE_COND_059": "5",
    "SURFACE_TYPE_108A": "6",
    "PERCENT_ADT_TRUCK_109": "12",
}


def nbi_file(*records):
    """Each record is the plain one, with the items changed that it names by number: {"043B": "19"}."""
    rows = [[own.get(item.rsplit("_")[-1], plain) for item, plain in RECORD.items()] for own in records]
    return "".join(",".join(row) + "\r\n" for row in (RECORD, *rows))
