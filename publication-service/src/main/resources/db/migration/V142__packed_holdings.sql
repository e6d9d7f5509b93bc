-- New holdings are packed. Those that were published as JSON stay as they are, since the chain covers them.
alter table compositions alter holdings drop not null, add packed bytea;
-- Compressing them again would gain little.
alter table compositions alter packed set storage external;
select keep_as_record('compositions');
