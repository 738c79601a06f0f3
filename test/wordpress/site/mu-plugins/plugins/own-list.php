<?php
/** Has the theme's list query and page comments by itself. */

add_filter( 'comments_template', fn() => __DIR__ . '/own-list/comments.php' );
