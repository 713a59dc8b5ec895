-- MySQL dump

/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!50503 SET NAMES utf8mb4 */;

CREATE DATABASE /*!32312 IF NOT EXISTS*/ `library` /*!40100 DEFAULT CHARACTER SET utf8mb4 */;

USE `library`;

# The author's table
DROP TABLE IF EXISTS `author`;
CREATE TABLE `author` (
  `id` int unsigned NOT NULL AUTO_INCREMENT,
  `full name` varchar(80) COLLATE utf8mb4_bin NOT NULL DEFAULT 'C:\\',
  `born` date DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `author_name` (`full name`(20),`born`),
  FULLTEXT KEY `words` (`full name`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COMMENT='A writer\'s record';

LOCK TABLES `author` WRITE;
/*!40000 ALTER TABLE `author` DISABLE KEYS */;
INSERT INTO `author` VALUES (1,'Flann O\'Brien; (','1911-10-05');
UNLOCK TABLES;

DROP TABLE IF EXISTS `book`;
CREATE TABLE `book` (
  `isbn` char(13) NOT NULL,
  `author_id` int unsigned DEFAULT NULL,
  `price` decimal(8,2) DEFAULT NULL COMMENT 'In euros; with tax',
  `binding` enum('cloth','paper') DEFAULT NULL,
  `added` datetime(3) DEFAULT CURRENT_TIMESTAMP(3),
  PRIMARY KEY (`isbn`) USING BTREE,
  KEY `by_author` (`author_id`),
  CONSTRAINT `book_ibfk_1` FOREIGN KEY (`author_id`) REFERENCES `author` (`id`) ON DELETE SET NULL,
  CONSTRAINT `book_chk_1` CHECK ((`price` >= 0))
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

DELIMITER ;;
CREATE DEFINER=`librarian`@`%` PROCEDURE `scratch`()
BEGIN
  DROP TABLE book;
  CREATE TABLE scratch (x int);
END ;;
DELIMITER ;

/*!50001 CREATE VIEW `cheap` AS SELECT 1 AS `isbn`*/;
