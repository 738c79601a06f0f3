<?php
/** An uploads folder in which nothing can be made, not even by root. */

add_filter( 'upload_dir', fn( $uploads ) => array( 'basedir' => ABSPATH . 'index.php/uploads' ) + $uploads );
