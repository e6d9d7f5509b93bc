-- What each part gave to a close, and what was traded at it. The closes that were published before have none.
alter table compositions add breakdown bytea;
alter table compositions alter breakdown set storage external;
select keep_as_record('compositions');
