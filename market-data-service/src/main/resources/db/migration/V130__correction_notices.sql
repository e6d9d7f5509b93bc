-- A correction's reason is internal, and its notice is what is published. Before this column the reason itself was
-- published, so an applied correction's notice is its reason. One that still waits gets the standard notice.
alter table correction add notice text not null default 'An input was corrected.';
update correction set notice = reason
where number in (select correction from correction_outcome where state = 'applied');
alter table correction alter notice drop default;
select keep_as_record('correction');
