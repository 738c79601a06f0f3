<?php
require dirname( __DIR__, 2 ) . '/plain/comments.php';
