PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "author" (
  [id] INTEGER PRIMARY KEY AUTOINCREMENT,
  `full name` NVARCHAR(80) NOT NULL DEFAULT 'C:\', -- as it's printed
  born DATE
);
INSERT INTO author VALUES(1,'Flann O''Brien; (','1911-10-05');
CREATE TABLE 'book'(isbn TEXT, author_id INT REFERENCES Author(id), price NUMERIC CHECK (price >= 0),
  binding VARYING CHARACTER(5), added DATETIME, PRIMARY KEY (ISBN)) WITHOUT ROWID;
CREATE TABLE sqlite_sequence(name,seq);
DELETE FROM sqlite_sequence;
CREATE UNIQUE INDEX author_name ON author ([full name], born);
CREATE TRIGGER orphan AFTER DELETE ON author BEGIN
  UPDATE book SET author_id = NULL WHERE author_id = old.id;
  SELECT 1;
END;
CREATE VIEW cheap AS SELECT isbn FROM book WHERE price < 5;
COMMIT;
