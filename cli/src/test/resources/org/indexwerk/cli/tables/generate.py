"""Writes the Parquet files beside it, with pandas and pyarrow. Their prices are made up."""

import datetime
import decimal
import pathlib

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

HERE = pathlib.Path(__file__).parent
DAYS = pd.date_range("2024-03-04", periods=4)
# 1.234 beside 998 could be a thousand and more, if it were text.
CLOSES = {"0700": [998.0, 1.234, None, 0.1 + 0.2], "NA": [10.0, 11.0, 12.0, 13.0]}

wide = pd.DataFrame(CLOSES, index=DAYS)
long = wide.rename_axis("date").reset_index().melt("date", var_name="instrument", value_name="close").dropna()
long = long.reset_index(drop=True)

wide.to_parquet(HERE / "wide.parquet")
wide.rename_axis("Date").tz_localize("Asia/Tokyo").to_parquet(HERE / "tokyo-gzip.parquet", compression="gzip")
pd.concat({"Close": wide.rename_axis("Date")}, axis=1, names=["Price", "Ticker"]).to_parquet(HERE / "levels.parquet")
long.astype({"instrument": "category"}).to_parquet(HERE / "long-zstd.parquet", compression="zstd", row_group_size=2)
long.to_parquet(HERE / "long-brotli.parquet", compression="brotli")
long.assign(close=long.close.where(long.index != 4, -11.0)).to_parquet(HERE / "negative.parquet")
long.assign(tags=[["a"]] * len(long)).to_parquet(HERE / "lists.parquet")

plain = pa.Table.from_pandas(long).replace_schema_metadata()
pq.write_table(plain, HERE / "int96.parquet", use_deprecated_int96_timestamps=True, compression="none")
typed = pa.table({
    "date": [day.date() for day in long.date],
    "instrument": long.instrument,
    "close": pa.array([decimal.Decimal(repr(close)) for close in long.close], pa.decimal128(30, 17)),
})
pq.write_table(typed, HERE / "decimals-lz4.parquet", compression="lz4", data_page_version="2.0", use_dictionary=False)

noon = pd.Timestamp(datetime.datetime(2024, 3, 5, 12, 0, 0, 250000), tz="Europe/Berlin")
pd.DataFrame({"time": [noon], "instrument": "NA", "price": pd.array([10.1], "float32")}).to_parquet(HERE / "ticks.parquet")
local = pd.DataFrame({"time": [noon.tz_localize(None)], "instrument": "NA", "price": 10.1})
local.to_parquet(HERE / "local-ticks.parquet", use_deprecated_int96_timestamps=True)
