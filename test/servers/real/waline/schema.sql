-- The npm package has no schema. These are the tables that comments need.
-- Waline leaves the dates to the database, so their defaults matter.
create database waline character set utf8mb4;
use waline;

create table wl_Comment (
  id int unsigned primary key auto_increment,
  user_id int,
  comment text,
  insertedAt timestamp null default current_timestamp,
  ip varchar(100),
  link varchar(255),
  mail varchar(255),
  nick varchar(255),
  pid int,
  rid int,
  sticky boolean,
  status varchar(50),
  `like` int,
  ua text,
  url varchar(255),
  createdAt timestamp null default current_timestamp,
  updatedAt timestamp null default current_timestamp
);

create table wl_Users (
  id int unsigned primary key auto_increment,
  display_name varchar(255),
  email varchar(255),
  password varchar(255),
  type varchar(50),
  label varchar(255),
  url varchar(255),
  avatar varchar(255),
  `2fa` varchar(32),
  createdAt timestamp null default current_timestamp,
  updatedAt timestamp null default current_timestamp
);
