<?php
/** A theme that pages its comments in its own way: without pingbacks, and with the newest first. */

add_filter( 'comments_template_query_args', fn( $args ) => array( 'type' => 'comment', 'order' => 'DESC' ) + $args );
