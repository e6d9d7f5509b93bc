-- An old day's blocks of an index become one row, whose levels are a part of a file in the archive.
alter table intraday_blocks alter levels drop not null, add file text, add file_offset bigint, add file_length integer;
create index intraday_blocks_to_archive on intraday_blocks (last_second) where levels is not null;
